"""Names compared as people mean them, and not as they type them."""

import re
import unicodedata
from functools import lru_cache


@lru_cache(maxsize=1024)
def folded(text: str) -> str:
    """A name without its case, accents, padding or punctuation."""
    letters = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "_".join(re.findall(r"[^\W_]+", letters.casefold()))
