"""Small rule directories for tests."""

ACME = """\
series = "ACME"
template = "ACME {size} {ratio} {flange}"

[[field]]
name = "size"
values = ["040", "060"]

[[field]]
name = "ratio"
values = ["5", "7.5", "10"]

[[field]]
name = "flange"
values = ["F1", "F2"]

[[rule]]
table = "ratios.csv"
fields = ["size", "ratio"]
kind = "allow"
message = "Size {size} is not made with ratio {ratio}"
"""
RATIOS = "size,ratio\n040,5\n040,7.5\n060,7.5\n060,10\n"
ACME_CODES = [
    f"ACME {gearbox} {flange}"
    for gearbox in ("040 5", "040 7.5", "060 7.5", "060 10")
    for flange in ("F1", "F2")
]


def write_directory(folder, rules=ACME, **tables):
    """`tables` are the CSV files by name, as text or bytes."""
    folder.mkdir(exist_ok=True)
    (folder / "acme.toml").write_text(rules, "utf-8")
    for name, content in {"ratios": RATIOS, **tables}.items():
        (folder / f"{name}.csv").write_bytes(
            content if type(content) is bytes else content.encode()
        )
    return folder
