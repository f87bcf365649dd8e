import json
from functools import cache

from django.test import Client
from jsonschema import Draft4Validator


@cache
def description():
    return Client().get("/api/v1/schema/?lang=en").json()


def as_json_schema(node):
    """OpenAPI 3.0 says `nullable` where JSON Schema admits null."""
    if isinstance(node, list):
        return [as_json_schema(each) for each in node]
    if not isinstance(node, dict):
        return node
    converted = {key: as_json_schema(value) for key, value in node.items()}
    return {"anyOf": [converted, {"type": "null"}]} if node.get("nullable") is True else converted


@cache
def components():
    return as_json_schema(description()["components"])


def refuse_float(text):
    raise AssertionError(f"{text} is a JSON number with a fraction")


def assert_as_described(operation, response):
    every = (each for methods in description()["paths"].values() for each in methods.values())
    promised = next(each for each in every if each["operationId"] == operation.name)["responses"]
    content = promised[str(response.status_code)].get("content")
    if content is None:
        assert response.content == b""
        return
    media_type = response["Content-Type"].partition(";")[0]
    assert media_type in content
    if media_type == "application/json":
        schema = as_json_schema(content[media_type]["schema"]) | {"components": components()}
        Draft4Validator(schema).validate(json.loads(response.getvalue(), parse_float=refuse_float))
