"""Prints what addressablestools reads from each catalog: for each key that is text, its locations."""

import builtins
import importlib.machinery
import json
import re
import sys
import typing
from pathlib import Path


def allow_newer_annotations():
    """The package needs Python 3.12 only for the syntax of type aliases and generics, so that is dropped on import."""
    loader = importlib.machinery.SourceFileLoader
    compile_source = loader.source_to_code

    def source_to_code(self, data, path, **options):
        if "addressablestools" in str(path):
            data = re.sub(rb"(?m)^type (\w+)(\[\w+\])? = ", rb"\1 = list; _ = lambda: ", data)
            data = re.sub(rb"(?m)^( *def \w+)\[\w+\]\(", rb"\1(", data)
        return compile_source(self, data, path, **options)

    loader.source_to_code = source_to_code
    builtins.T = typing.TypeVar("T")


def rows_of(path):
    from addressablestools import parse

    data = Path(path).read_bytes()
    resources = parse(data.decode("utf-8-sig") if path.endswith(".json") else data, backend="python").resources

    def needs(location):
        return location.dependencies or resources.get(location.dependency_key, [])

    return [
        [key, item.primary_key, item.internal_id, item.provider_id, item.type.class_name]
        + [need.internal_id for need in needs(item)]
        for key, locations in resources.items()
        if isinstance(key, str)
        for item in locations
    ]


if sys.version_info < (3, 12):
    sys.dont_write_bytecode = True
    allow_newer_annotations()
json.dump(rows_of(sys.argv[1]), sys.stdout)
