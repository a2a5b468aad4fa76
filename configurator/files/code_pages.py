"""Text that is not Unicode. Nothing in such a file says which code page it is in."""

import codecs
import re

WESTERN = "cp1252"
_LATIN = [WESTERN, "cp1250", "cp850", "mac_roman"]
_CYRILLIC = "cp1251"
_EAST_ASIAN = ["gbk", "cp932", "cp949", "cp950"]
_SAMPLE_BYTES = 200_000
# What Western text does not hold beside a letter: its accented letters in another code page.
_NOT_WESTERN = re.compile(r"[\ufffd¹‚ƒ‡ˆ‰¤¥¦¨¬¯¸¾]|[a-z][³„…†•£¢¡¿ŽŠŒŸ][a-z]|[a-z]{2}[À-ÖÙ-Þ][a-z]")


def _as_western(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode(WESTERN, "replace"), error.end


codecs.register_error("gearcode.western", _as_western)


def decode_legacy(content: bytes) -> tuple[str, str]:
    """The text, and the code page that was assumed."""
    lines = (line for line in content.splitlines() if not line.isascii())
    sample = b"\n".join(lines)[:_SAMPLE_BYTES]
    if _is_mostly_utf8(sample):  # with a few bytes pasted in from elsewhere
        return content.decode("utf-8", "gearcode.western"), f"UTF-8 mixed with {WESTERN}"
    code_page = _code_page(sample)
    return content.decode(code_page, "replace"), code_page


def _is_mostly_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", "replace")
    damaged = text.count("\ufffd")
    return len(re.findall(r"[^\x00-\x7f]", text)) - damaged >= 2 * damaged


def _code_page(sample: bytes) -> str:
    # Latin words have an accent here and there, never four in a row.
    if re.search(rb"[\x80-\xff]{4}|(?:[\x81-\x9f][\x40-\x7e]){4}", sample):
        return _CYRILLIC if _is_cyrillic(sample) else _best_of([*_EAST_ASIAN, _CYRILLIC], sample)
    if _NOT_WESTERN.search(sample.decode(WESTERN, "replace")):
        return _best_of(_LATIN, sample)
    return WESTERN


def _is_cyrillic(sample: bytes) -> bool:
    """Read in the wrong code page, words come out in jumbled case and with signs in them."""
    words = [run.decode(_CYRILLIC, "replace") for run in re.findall(rb"[\x80-\xff]{2,}", sample)]
    proper = [w for w in words if w.isalpha() and (w.isupper() or w[1:].islower())]
    return len(proper) > 0.8 * len(words)


def _best_of(code_pages: list[str], sample: bytes) -> str:
    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=code_pages, threshold=1.0).best()
    return best.encoding if best else WESTERN
