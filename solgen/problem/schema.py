"""The JSON Schema of a problem set, for editors."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema

from solgen.problem.forms import SetForm


class _ForEditors(GenerateJsonSchema):
    def default_schema(self, schema: Any) -> Any:
        """Leave defaults out: an editor would offer `null` as a value."""
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def json_schema() -> dict[str, Any]:
    schema = SetForm.model_json_schema(schema_generator=_ForEditors)
    return {"$schema": _ForEditors.schema_dialect, **schema, "title": "solgen problem set"}
