"""A codec error handler that writes ASCII for characters that an encoding lacks, such as − in a Windows pipe."""

import codecs
import unicodedata

ERRORS = "pace-stand-ins"  # the name to give as `errors`
_STAND_INS = {
    "−": "-",
    "–": "-",
    "—": "-",
    "′": "'",
    "″": '"',
    "‘": "'",
    "’": "'",
    "“": '"',
    "”": '"',
    "·": "|",
    "▸": ">",
    "≤": "<=",
    "≥": ">=",
    "→": "->",
    "×": "x",
    "±": "+/-",
    "∞": "inf",
    "°": "deg",
    "§": "section ",
    "µ": "u",
    "λ": "lambda",
    "μ": "mu",
    "σ": "sigma",
    "β": "beta",
    "Σ": "sum",
}


def _stand_in(character: str) -> str:
    return (
        _STAND_INS.get(character) or unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode() or "?"
    )


def _replace(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_stand_in, error.object[error.start : error.end])), error.end


codecs.register_error(ERRORS, _replace)
