"""Prints, for each path on stdin, what unityparser reads: a JSON list of documents, or null if it fails."""

import json
import sys

from unityparser import UnityDocument


def document(entry):
    if isinstance(entry, dict):
        return {"id": "0", "value": entry}
    return {"id": entry.anchor, "value": entry.get_serialized_properties_dict()}


for path in sys.stdin.read().splitlines():
    try:
        entries = UnityDocument.load_yaml(path).entries
    except Exception:  # noqa: BLE001 (a file that unityparser cannot load, for any reason, is left out)
        print("null")
    else:
        print(json.dumps([document(entry) for entry in entries], default=str))
