"""gearcode: generate, select and validate gearbox order codes.

The names in `__all__` are the public API. Every module of the package is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from configurator.errors import (
        GearcodeError as GearcodeError,
        InputError as InputError,
        LimitError as LimitError,
        SolverError as SolverError,
    )
    from configurator.files.numbers import format_number as format_number
    from configurator.jobs.auditing import (
        Audit as Audit,
        AuditFinding as AuditFinding,
        check_catalog as check_catalog,
    )
    from configurator.jobs.describing import (
        Choice as Choice,
        CodePart as CodePart,
        Configuration as Configuration,
        Description as Description,
        FieldChoices as FieldChoices,
        FieldMeaning as FieldMeaning,
        SeriesInfo as SeriesInfo,
        code_parts as code_parts,
        configure as configure,
        list_series as list_series,
        show as show,
    )
    from configurator.jobs.duty_files import load_duty as load_duty, motor_names as motor_names
    from configurator.jobs.duty_schema import duty_schema as duty_schema
    from configurator.jobs.figures import Figure as Figure, FigureTable as FigureTable
    from configurator.jobs.generating import Options as Options, codes as codes, options as options
    from configurator.jobs.inputs import FileContent as FileContent
    from configurator.jobs.order_output import order_file as order_file, write_order as write_order
    from configurator.jobs.orders import (
        CheckedOrder as CheckedOrder,
        OrderEntry as OrderEntry,
        OrderLine as OrderLine,
        OrderList as OrderList,
        check_order as check_order,
        read_order as read_order,
    )
    from configurator.jobs.price_files import load_prices as load_prices
    from configurator.jobs.replacing import replace as replace
    from configurator.jobs.reporting import (
        calculation_sheet as calculation_sheet,
        write_calculation_sheet as write_calculation_sheet,
    )
    from configurator.jobs.selecting import select as select
    from configurator.jobs.selection import (
        Alternative as Alternative,
        Blocker as Blocker,
        Difference as Difference,
        Selection as Selection,
        WhyNot as WhyNot,
    )
    from configurator.jobs.serialising import to_csv as to_csv, to_json as to_json
    from configurator.jobs.standardising import (
        Assignment as Assignment,
        CurvePoint as CurvePoint,
        Plan as Plan,
        Unserved as Unserved,
        standardise as standardise,
    )
    from configurator.jobs.validating import validate as validate
    from configurator.jobs.verdict import (
        Change as Change,
        Completion as Completion,
        Suggestion as Suggestion,
        Verdict as Verdict,
    )
    from configurator.jobs.why_not import why_not as why_not
    from configurator.model.catalog import Catalog as Catalog
    from configurator.model.loading import load_catalog as load_catalog
    from configurator.notation.problems import Problem as Problem
    from configurator.pricing.price_list import PriceList as PriceList
    from configurator.pricing.tariff import CostItem as CostItem
    from configurator.sizing.checks import Check as Check, ChosenMotor as ChosenMotor
    from configurator.sizing.duty import Duty as Duty, Motor as Motor, Step as Step
    from configurator.web.serving import serve as serve

# Each name is imported on first use, so that a command loads only what it needs.
_MODULES = {
    "errors": "GearcodeError InputError LimitError SolverError",
    "files.numbers": "format_number",
    "jobs.auditing": "Audit AuditFinding check_catalog",
    "jobs.describing": (
        "Choice CodePart Configuration Description FieldChoices FieldMeaning SeriesInfo "
        "code_parts configure list_series show"
    ),
    "jobs.duty_files": "load_duty motor_names",
    "jobs.duty_schema": "duty_schema",
    "jobs.figures": "Figure FigureTable",
    "jobs.generating": "Options codes options",
    "jobs.inputs": "FileContent",
    "jobs.order_output": "order_file write_order",
    "jobs.orders": "CheckedOrder OrderEntry OrderLine OrderList check_order read_order",
    "jobs.price_files": "load_prices",
    "jobs.replacing": "replace",
    "jobs.reporting": "calculation_sheet write_calculation_sheet",
    "jobs.selecting": "select",
    "jobs.selection": "Alternative Blocker Difference Selection WhyNot",
    "jobs.serialising": "to_csv to_json",
    "jobs.standardising": "Assignment CurvePoint Plan Unserved standardise",
    "jobs.validating": "validate",
    "jobs.verdict": "Change Completion Suggestion Verdict",
    "jobs.why_not": "why_not",
    "model.catalog": "Catalog",
    "model.loading": "load_catalog",
    "notation.problems": "Problem",
    "pricing.price_list": "PriceList",
    "pricing.tariff": "CostItem",
    "sizing.checks": "Check ChosenMotor",
    "sizing.duty": "Duty Motor Step",
    "web.serving": "serve",
}
_HOMES = {name: module for module, names in _MODULES.items() for name in names.split()}

if not TYPE_CHECKING:
    __all__ = sorted(_HOMES)

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'configurator' has no attribute '{name}'")
        value = globals()[name] = getattr(import_module(f"configurator.{_HOMES[name]}"), name)
        return value

    def __dir__() -> list[str]:
        return __all__
