import io

import pytest
import xlsxwriter

import configurator
from configurator import InputError
from tests.rule_directories import ACME, ACME_CODES, RATIOS, write_directory


def listed(folder, partial="ACME", **options):
    return list(configurator.codes(partial, catalog=folder, **options))


def test_the_least_rule_file_gives_its_codes_and_its_message(tmp_path):
    write_directory(tmp_path)
    assert listed(tmp_path) == ACME_CODES
    verdict = configurator.validate("ACME 060 5 F1", catalog=tmp_path)
    assert [problem.message for problem in verdict.problems] == [
        "Size 060 is not made with ratio 5"
    ]


def test_a_forbid_table_gives_the_other_codes(tmp_path):
    write_directory(tmp_path, ACME.replace('"allow"', '"forbid"'))
    assert listed(tmp_path) == [f"ACME {g} {f}" for g in ("040 10", "060 5") for f in ("F1", "F2")]


@pytest.mark.parametrize(
    "table",
    [
        "Size;Ratio\r\n40;5\r\n40;7,5\r\n60;7,5\r\n60;10\r\n",
        "Ratios made\n\nratio\tsize\n5\t040\n7.5\t040\n\n7.50\t060\n10\t060\n\t\n",
        'size,ratio,\n 040 ,5,\n040,"7,5",\n060,"7,5",\n060,10,\n',
        RATIOS.encode("utf-16"),
        RATIOS.encode("utf-8-sig"),
        "Übersetzungen;\nsize;ratio\n040;5\n040;7,5\n060;7,5\n060;10".encode("cp1252"),
    ],
)
def test_tables_saved_from_a_spreadsheet_give_the_same_codes(tmp_path, table):
    assert listed(write_directory(tmp_path, ratios=table)) == ACME_CODES


def test_a_table_may_be_a_workbook(tmp_path):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        for row, cells in enumerate([("Size", "Ratio"), (40, 5), (40, 7.5), (60, 7.5), (60, 10)]):
            sheet.write_row(row + 1, 0, cells)
    write_directory(tmp_path, ACME.replace("ratios.csv", "ratios.xlsx"))
    (tmp_path / "ratios.xlsx").write_bytes(content.getvalue())
    assert listed(tmp_path) == ACME_CODES


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        ('kind = "allow"', 'kind = "alow"', 19, "did you mean 'allow'"),
        ('kind = "allow"', 'knid = "allow"', 19, "unknown key 'knid'"),
        ('["size", "ratio"]', '["size", "ration"]', 18, "unknown field 'ration'"),
        ('["size", "ratio"]', '["size", "flange"]', 18, "no column 'flange'"),
        ("ratios.csv", "nothing.csv", 17, "does not exist"),
        ("ratios.csv", "../ratios.csv", 17, "outside the rule directory"),
        ("ratio {ratio}", "ratio {ration}", 20, "unknown placeholder"),
        ('["F1", "F2"]', '["F1", "f1"]', 14, "lists a value twice"),
        ('["F1", "F2"]', "[]", 14, "has no values"),
        ('["F1", "F2"]', "[[1]]", 14, "must be a list of texts"),
        ('name = "flange"', 'name = "size"', 13, "declared twice"),
        (" {flange}", "", 13, "not in the template"),
        (" {flange}", " {flange} {colour}", 2, "field 'colour' needs"),
        (" {flange}", " {flange} {size}", 2, "a field twice"),
        ('series = "ACME"', 'series = "rep"', 1, "already a series"),
        ('series = "ACME"', 'format = 2\nseries = "ACME"', 1, "reads rule format 1, not 2"),
        ('series = "ACME"', 'series = "ACME"\nextends = "nobody"', 2, "unknown family"),
        ('"F2"]\n', '"F2"]\n[sizing]\nprocedur = "basic"\n', 16, "did you mean 'procedure'"),
    ],
)
def test_a_mistake_in_a_rule_file_is_named_with_its_line(tmp_path, gearcode, old, new, line, cause):
    (tmp_path / "ratios.csv").write_text(RATIOS)
    folder = write_directory(tmp_path / "rules", ACME.replace(old, new))
    run = gearcode("select", "--torque", 1, "--speed", 140, "--catalog", folder)
    assert run.status == 2
    assert f"acme.toml, line {line}: " in run.err
    assert cause in run.err


def test_broken_toml_is_named_with_its_line(tmp_path):
    with pytest.raises(InputError, match=r"acme.toml: not valid TOML.*line 4"):
        listed(write_directory(tmp_path, ACME.replace("[[field]]", "[[field]", 1)))


@pytest.mark.parametrize(
    ("table", "causes"),
    [
        ("size,ratio\n050,5\n040,5\n\n060,11\n", ["line 2: '050' is not", "line 5: '11' is not"]),
        ("size,ratio\n040,7,5\n", ["line 2: more cells than the header"]),
        ("size,ratio\n040,\n", ["line 2: the cell is empty"]),
        ("size,ratio,status\n040,5,maybe\n", ["line 2: status must be"]),
        ("size,ratio,Size\n040,5,040\n", ["line 1: column 'size' stands twice"]),
        ("size;ratio;mass\n040;7,5;1.250\n", ["line 2: '1.250' is ambiguous"]),
        ("", ["the table is empty"]),
    ],
)
def test_every_faulty_row_is_named(tmp_path, table, causes):
    with pytest.raises(InputError) as error:
        listed(write_directory(tmp_path, ratios=table))
    assert len(error.value.causes) == len(causes)
    for found, cause in zip(error.value.causes, causes, strict=True):
        assert "ratios.csv" in found
        assert cause in found


def test_a_link_out_of_the_directory_is_not_followed(tmp_path):
    (tmp_path / "outside.csv").write_text(RATIOS)
    folder = write_directory(tmp_path / "rules", ACME.replace("ratios.csv", "link.csv"))
    (folder / "link.csv").symlink_to(tmp_path / "outside.csv")
    with pytest.raises(InputError, match="outside the rule directory"):
        listed(folder)


def test_a_message_is_text_and_not_a_format_string(tmp_path):
    write_directory(tmp_path, ACME.replace("Size {size}", "{size.__class__} {size!r:>9}"))
    (problem,) = configurator.validate("ACME 060 5 F1", catalog=tmp_path).problems
    assert problem.message == "{size.__class__} {size!r:>9} is not made with ratio 5"


def test_unconfirmed_and_inferred_rows(tmp_path):
    table = "size,ratio,status,note\n040,5,,\n040,7.5,inferred,Implied.\n060,10,unconfirmed,Ask.\n"
    write_directory(tmp_path, ratios=table)
    assert listed(tmp_path) == ACME_CODES[:4]
    assert listed(tmp_path, include_unconfirmed=True) == ACME_CODES[:4] + ACME_CODES[6:]
    inferred, doubtful = configurator.validate(ACME_CODES[3::3], catalog=tmp_path)
    assert (inferred.status, inferred.notes) == ("valid", ("Inferred: Implied.",))
    assert (doubtful.status, doubtful.problems[0].message) == ("unconfirmed", "Ask.")


def test_optional_fields_and_rules_without_a_table(tmp_path):
    rules = ACME.replace('"F2"]', '"F2"]\noptional = true')
    rules += '[[rule]]\nwhen = { flange = "*" }\nthen = { size = "060" }\n'
    rules += '[[rule]]\ntable = "flanges.csv"\nfields = ["ratio", "flange"]\n'
    write_directory(tmp_path, rules, flanges="ratio,flange\n10,F2\n5,F1\n")
    gearboxes = ["ACME 040 5", "ACME 040 7.5", "ACME 060 7.5", "ACME 060 10"]
    assert listed(tmp_path) == [*gearboxes, "ACME 060 10 F2"]


def test_a_family_shares_fields_and_rules_with_the_series_that_have_them(tmp_path):
    family = ACME.replace('series = "ACME"', 'family = "acme"')
    write_directory(tmp_path, family, ratios="series,size,ratio\nONE TWO,040,5\nTWO,060,10\n")
    for name, fields in [("ONE", "{size} {ratio}"), ("TWO", "{size}/{ratio}"), ("SIX", "{flange}")]:
        text = f'series = "{name}"\nextends = "acme"\ntemplate = "{name} {fields}"'
        (tmp_path / f"{name}.toml").write_text(text)
    assert listed(tmp_path, "ONE") == ["ONE 040 5"]
    assert listed(tmp_path, "TWO") == ["TWO 040/5", "TWO 060/10"]
    assert listed(tmp_path, "SIX") == ["SIX F1", "SIX F2"]


@pytest.mark.parametrize("name", ["missing", "empty"])
def test_a_directory_without_rules_is_refused(tmp_path, name):
    (tmp_path / "empty").mkdir()
    with pytest.raises(InputError, match=name):
        configurator.load_catalog(tmp_path / name)


def test_the_manuals_first_rule_file_works(root, tmp_path):
    page = (root / "docs/rule-directories.md").read_text("utf-8")
    rules = page.split("```toml\n")[1].split("```")[0]
    write_directory(tmp_path, rules, ratios="size,ratio\n40,5\n60,10\n")
    assert listed(tmp_path) == [
        *("ACME 40 5", "ACME 40 5 F1"),
        *("ACME 60 10", "ACME 60 10 F1", "ACME 60 10 F2"),
    ]
