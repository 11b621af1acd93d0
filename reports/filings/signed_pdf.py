"""Whether a signed PDF still shows our document.

Starting with our bytes is not enough: what is appended before signing can redraw a page, or be a whole other PDF.
pyHanko's own comparison starts only from the first signature, so this walks the two files' objects side by side.
"""

from collections.abc import Iterator
from io import BytesIO
from typing import Any

from pyhanko.pdf_utils.generic import ArrayObject, DictionaryObject, IndirectObject, StreamObject
from pyhanko.pdf_utils.reader import PdfFileReader

# What signing programs add or rewrite. None of it draws anything, once the form holds only signatures.
_SIGNING_KEYS = {
    "/Catalog": {"/AcroForm", "/DSS", "/Perms", "/Extensions", "/Version", "/Metadata", "/StructTreeRoot"},
    "/Page": {"/Annots", "/Tabs"},
}


def _entry(dictionary: Any, key: str, default: Any = None) -> Any:
    """`get` alone would not follow a reference."""
    return dictionary[key] if key in dictionary else default  # noqa: SIM401


def _is_signature_box(annotation: Any) -> bool:
    field = annotation if "/FT" in annotation else _entry(annotation, "/Parent", {})
    return bool(_entry(annotation, "/Subtype") == "/Widget" and _entry(field, "/FT") == "/Sig")


def _annotations(page: Any) -> ArrayObject:
    return ArrayObject(one for one in _entry(page, "/Annots", ()) if not _is_signature_box(one.get_object()))


def _parts(ours: Any, theirs: Any) -> Iterator[tuple[Any, Any]]:
    """The pairs that must be equal for these two containers to be."""
    if isinstance(ours, ArrayObject):
        yield len(ours), len(theirs)
        yield from zip(list.__iter__(ours), list.__iter__(theirs), strict=False)
        return
    kind = str(_entry(ours, "/Type"))
    mine, other = (set(one) - _SIGNING_KEYS.get(kind, set()) for one in (ours, theirs))
    yield mine, other
    yield from ((ours.raw_get(key), theirs.raw_get(key)) for key in mine & other)
    if kind == "/Page":
        yield _annotations(ours), _annotations(theirs)
    if isinstance(ours, StreamObject):
        yield ours.encoded_data, theirs.encoded_data


def differs_only_by_signatures(original: bytes, signed: bytes) -> bool:
    our_root, their_root = (PdfFileReader(BytesIO(content)).root for content in (original, signed))
    form = _entry(their_root, "/AcroForm", {})
    if "/XFA" in form or any(_entry(one.get_object(), "/FT") != "/Sig" for one in _entry(form, "/Fields", ())):
        return False
    waiting: list[tuple[Any, Any]] = [(our_root, their_root)]
    seen = set()
    while waiting:
        ours, theirs = waiting.pop()
        if isinstance(ours, IndirectObject):
            if not isinstance(theirs, IndirectObject):
                return False
            if (pair := (ours.idnum, theirs.idnum, theirs.generation)) not in seen:
                seen.add(pair)
                waiting.append((ours.get_object(), theirs.get_object()))
        elif isinstance(ours, ArrayObject | DictionaryObject):
            theirs = theirs.get_object()
            if type(ours) is not type(theirs):
                return False
            waiting.extend(_parts(ours, theirs))
        elif ours != theirs:
            return False
    return True
