"""Builds XML through a library, so that all text is escaped."""

from xml.etree.ElementTree import Element, indent, tostring

DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'


def element(tag: str, *contents: Element | str, **attributes: str) -> Element:
    made = Element(tag, attributes)
    made.text = "".join(item for item in contents if isinstance(item, str))
    made.extend([item for item in contents if not isinstance(item, str)])
    return made


def encoded(root: Element) -> bytes:
    indent(root, " ")
    return (tostring(root, encoding="unicode") + "\n").encode()
