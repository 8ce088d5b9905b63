"""Prints onnx_defaults.inc, the defaults of ONNX's attributes, from the installed package onnx.

The table is part of the hashes of models. It was made once, and may not be made again.
"""

import importlib
import struct
from typing import Any

onnx = importlib.import_module("onnx")  # Debian's has no types.


def printed(value: Any) -> str:
    """As operators.cpp prints an attribute."""
    if isinstance(value, list):
        return "[" + ",".join(map(printed, value)) + "]"
    if isinstance(value, bytes):
        return repr(value.decode())
    if isinstance(value, int) or (value.is_integer() and abs(value) < 1e5):
        return f"{value:.0f}"
    numerals = (f"{value:.{digits}{style}}" for digits in range(10) for style in "fe")
    return min((text for text in numerals if as_float(float(text)) == value), key=len)


def as_float(number: float) -> float:
    try:
        return float(struct.unpack("f", struct.pack("f", number))[0])
    except OverflowError:
        return float("inf")


def main() -> None:
    source = f"onnx {onnx.__version__}, whose license is Apache-2.0"
    print(f"// Made by make_onnx_defaults.py from {source}.")
    print("// Domain, operator, attribute, the first opset with this default, the default.")
    rows = sorted(
        (schema.domain, schema.name, name, schema.since_version, attribute.default_value)
        for schema in onnx.defs.get_all_schemas_with_history()
        for name, attribute in schema.attributes.items()
        if attribute.default_value.type
    )
    last = None
    for domain, operator, name, since, default in rows:
        text = printed(onnx.helper.get_attribute_value(default))
        if last != (domain, operator, name, text):
            print(f'{{"{domain}", "{operator}", "{name}", {since}, "{text}"}},')
        last = (domain, operator, name, text)


if __name__ == "__main__":
    main()
