"""The public API without `serve`: all that the server may call, as `serve` starts the server."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from configurator.audit.catalog_check import (
        Audit as Audit,
        AuditFinding as AuditFinding,
        check_catalog as check_catalog,
    )
    from configurator.browsing.configure import (
        Choice as Choice,
        Configuration as Configuration,
        FieldChoices as FieldChoices,
        configure as configure,
    )
    from configurator.browsing.figures import Figure as Figure, FigureTable as FigureTable
    from configurator.browsing.motors import (
        ListedMotor as ListedMotor,
        MotorTable as MotorTable,
        motors as motors,
    )
    from configurator.browsing.options_and_codes import (
        Options as Options,
        codes as codes,
        options as options,
    )
    from configurator.browsing.ratings import Rating as Rating
    from configurator.browsing.series_list import (
        SeriesInfo as SeriesInfo,
        list_series as list_series,
    )
    from configurator.browsing.show import (
        CodePart as CodePart,
        Description as Description,
        FieldMeaning as FieldMeaning,
        code_parts as code_parts,
        show as show,
    )
    from configurator.browsing.usual_values import (
        UsualValue as UsualValue,
        usual_values as usual_values,
    )
    from configurator.duties.duty import Duty as Duty, Motor as Motor, Step as Step
    from configurator.duties.loading import load_duty as load_duty, motor_names as motor_names
    from configurator.duties.motors.lists import MotorList as MotorList, load_motors as load_motors
    from configurator.duties.schema import duty_schema as duty_schema
    from configurator.errors import (
        GearcodeError as GearcodeError,
        InputError as InputError,
        LimitError as LimitError,
        SolverError as SolverError,
    )
    from configurator.files.numbers import (
        format_amount as format_amount,
        format_choices as format_choices,
        format_number as format_number,
    )
    from configurator.files.questions import Question as Question
    from configurator.files.sources import FileContent as FileContent
    from configurator.model.catalog import Catalog as Catalog
    from configurator.model.loading import load_catalog as load_catalog
    from configurator.order_codes.problems import Problem as Problem
    from configurator.order_codes.suggestion import Change as Change, Suggestion as Suggestion
    from configurator.orders.checking import (
        CheckedOrder as CheckedOrder,
        OrderLine as OrderLine,
        check_order as check_order,
    )
    from configurator.orders.entries import (
        OrderEntry as OrderEntry,
        OrderList as OrderList,
        SetAside as SetAside,
    )
    from configurator.orders.quoting.making import quote as quote, reprice as reprice
    from configurator.orders.quoting.quotation import (
        Quotation as Quotation,
        QuoteItem as QuoteItem,
        QuoteLine as QuoteLine,
        Seller as Seller,
    )
    from configurator.orders.quoting.saving import load_quotation as load_quotation
    from configurator.orders.quoting.sellers import load_seller as load_seller
    from configurator.orders.reading.order_files import read_order as read_order
    from configurator.pricing.loading import load_prices as load_prices
    from configurator.pricing.price_list import PriceList as PriceList
    from configurator.pricing.tariff import CostItem as CostItem
    from configurator.reports.calculation_sheet import (
        calculation_sheet as calculation_sheet,
        write_calculation_sheet as write_calculation_sheet,
    )
    from configurator.reports.checked_list import (
        order_file as order_file,
        why_not_final as why_not_final,
        write_order as write_order,
    )
    from configurator.reports.data_sheet.files import (
        data_sheet as data_sheet,
        write_data_sheet as write_data_sheet,
    )
    from configurator.reports.drawings.parts import scale_drawings as scale_drawings
    from configurator.reports.drawings.shapes import Drawing as Drawing
    from configurator.reports.json_and_csv import to_csv as to_csv, to_json as to_json
    from configurator.reports.operating_chart import operating_chart as operating_chart
    from configurator.reports.quotation.files import (
        quotation_file as quotation_file,
        write_quotation as write_quotation,
    )
    from configurator.selection.replace.search import replace as replace
    from configurator.selection.results import (
        Alternative as Alternative,
        Blocker as Blocker,
        Difference as Difference,
        Selection as Selection,
        WhyNot as WhyNot,
    )
    from configurator.selection.select import select as select
    from configurator.selection.standardise import (
        Assignment as Assignment,
        CurvePoint as CurvePoint,
        Plan as Plan,
        Unserved as Unserved,
        standardise as standardise,
    )
    from configurator.selection.why_not import why_not as why_not
    from configurator.sizing.findings import Check as Check, ChosenMotor as ChosenMotor
    from configurator.sizing.matching.fixings import Fixing as Fixing
    from configurator.validation.validator import validate as validate
    from configurator.validation.verdict import (
        Completion as Completion,
        Equivalent as Equivalent,
        OtherMaker as OtherMaker,
        Verdict as Verdict,
    )

# Each name is imported on first use, so that a command loads only what it needs.
_MODULES = {
    "audit.catalog_check": "Audit AuditFinding check_catalog",
    "browsing.configure": "Choice Configuration FieldChoices configure",
    "browsing.figures": "Figure FigureTable",
    "browsing.motors": "ListedMotor MotorTable motors",
    "browsing.options_and_codes": "Options codes options",
    "browsing.ratings": "Rating",
    "browsing.series_list": "SeriesInfo list_series",
    "browsing.show": "CodePart Description FieldMeaning code_parts show",
    "browsing.usual_values": "UsualValue usual_values",
    "duties.duty": "Duty Motor Step",
    "duties.loading": "load_duty motor_names",
    "duties.motors.lists": "MotorList load_motors",
    "duties.schema": "duty_schema",
    "errors": "GearcodeError InputError LimitError SolverError",
    "files.numbers": "format_amount format_choices format_number",
    "files.questions": "Question",
    "files.sources": "FileContent",
    "model.catalog": "Catalog",
    "model.loading": "load_catalog",
    "order_codes.problems": "Problem",
    "order_codes.suggestion": "Change Suggestion",
    "orders.checking": "CheckedOrder OrderLine check_order",
    "orders.entries": "OrderEntry OrderList SetAside",
    "orders.quoting.making": "quote reprice",
    "orders.quoting.quotation": "Quotation QuoteItem QuoteLine Seller",
    "orders.quoting.saving": "load_quotation",
    "orders.quoting.sellers": "load_seller",
    "orders.reading.order_files": "read_order",
    "pricing.loading": "load_prices",
    "pricing.price_list": "PriceList",
    "pricing.tariff": "CostItem",
    "reports.calculation_sheet": "calculation_sheet write_calculation_sheet",
    "reports.checked_list": "order_file why_not_final write_order",
    "reports.data_sheet.files": "data_sheet write_data_sheet",
    "reports.drawings.parts": "scale_drawings",
    "reports.drawings.shapes": "Drawing",
    "reports.json_and_csv": "to_csv to_json",
    "reports.operating_chart": "operating_chart",
    "reports.quotation.files": "quotation_file write_quotation",
    "selection.replace.search": "replace",
    "selection.results": "Alternative Blocker Difference Selection WhyNot",
    "selection.select": "select",
    "selection.standardise": "Assignment CurvePoint Plan Unserved standardise",
    "selection.why_not": "why_not",
    "sizing.findings": "Check ChosenMotor",
    "validation.validator": "validate",
    "validation.verdict": "Completion Equivalent OtherMaker Verdict",
    "sizing.matching.fixings": "Fixing",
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
