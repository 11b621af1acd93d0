"""The code with which anyone can verify an issued document: 100 random bits, in Crockford's base 32."""

import re
import secrets

ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
LENGTH = 20
_LOOK_ALIKES = str.maketrans("OIL", "011")


def new_code() -> str:
    return "".join(secrets.choice(ALPHABET) for _ in range(LENGTH))


def printed(code: str) -> str:
    return "-".join(re.findall(".{1,4}", code))


def read_code(typed: str) -> str:
    """The code that was meant, whatever its case and separators. Empty if the text cannot be one."""
    code = re.sub(r"[\s\-‐-―]", "", typed).upper().translate(_LOOK_ALIKES)
    return code if len(code) == LENGTH and set(code) <= set(ALPHABET) else ""
