"""The project file's JSON Schema, for editors."""

import ast
import inspect
import json
from itertools import pairwise

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from reportgen.project.project import Project


def descriptions(section: type[BaseModel]) -> dict[str, str]:
    """The docstring under each key. pydantic can find them too, but would do so at every start."""
    found = {}
    for own in reversed(section.__mro__):
        # A Span[...] has no source of its own.
        if not own.__module__.startswith("reportgen.") or "[" in own.__name__:
            continue
        (definition,) = ast.parse(inspect.getsource(own)).body
        assert isinstance(definition, ast.ClassDef)
        for pair in pairwise(definition.body):
            match pair:
                case ast.AnnAssign(ast.Name(name)), ast.Expr(ast.Constant(str(text))) if name in section.model_fields:
                    found[section.model_fields[name].alias or name] = inspect.cleandoc(text)
    return found


class _AsTyped(GenerateJsonSchema):
    """Defaults are held in SI without units, so they are not what a user would type."""

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        found = super().model_schema(schema)
        for key, text in descriptions(schema["cls"]).items():
            found["properties"][key]["description"] = text
        return found

    def field_title_should_be_set(self, schema: object) -> bool:
        return False


def json_schema() -> str:
    schema = {"$schema": _AsTyped.schema_dialect} | Project.model_json_schema(schema_generator=_AsTyped)
    return json.dumps(schema, indent=2, ensure_ascii=False) + "\n"
