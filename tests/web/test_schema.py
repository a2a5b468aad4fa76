"""The OpenAPI schema, held against the running server."""

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings, strategies
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.web.test_api import QUESTIONS

ROUTES = ["select", "validate", "quote", "options", "codes", "show", "replace", "standardise"]
CHECKS = [
    not_a_server_error,
    status_code_conformance,
    content_type_conformance,
    response_schema_conformance,
]


@pytest.fixture(scope="module")
def document(client):
    return client.get("/openapi.json").json()


@pytest.fixture(scope="module")
def schema(document):
    return schemathesis.openapi.from_dict(document)


@pytest.mark.parametrize("route", ROUTES)
def test_generated_requests_get_answers_that_the_schema_describes(schema, server, route):
    operation = schema[f"/api/{route}"]["POST"]
    modes = schemathesis.GenerationMode

    @settings(max_examples=20, phases=[Phase.generate], suppress_health_check=list(HealthCheck))
    @given(strategies.one_of([operation.as_strategy(generation_mode=mode) for mode in modes]))
    def check(case):
        case.call_and_validate(base_url=server, checks=CHECKS)

    check()


@pytest.mark.parametrize(("route", "body"), [question[:2] for question in QUESTIONS])
def test_real_answers_match_the_schema(schema, server, route, body):
    """Generated duties and codes are seldom good enough to be answered."""
    case = schema[f"/api/{route}"]["POST"].Case(body=body, media_type="application/json")
    assert case.call_and_validate(base_url=server, checks=CHECKS).status_code == 200


@pytest.mark.parametrize("route", ROUTES)
def test_the_schemas_own_example_is_answered_with_exactly_its_keys(client, document, route):
    def named(message):
        reference = message["content"]["application/json"]["schema"]["$ref"]
        return document["components"]["schemas"][reference.rpartition("/")[2]]

    operation = document["paths"][f"/api/{route}"]["post"]
    reply = client.post(f"/api/{route}", json=named(operation["requestBody"])["examples"][0])
    assert set(reply.json()) == set(named(operation["responses"]["200"])["required"])


def test_the_duty_is_typed_with_its_units(document):
    duty = document["components"]["schemas"]["SelectQuestion"]["properties"]["duty"]["properties"]
    assert duty["torque"]["x-unit"] == "Nm"
    assert duty["load_class"]["enum"] == ["uniform", "moderate", "heavy"]
    assert duty["hours_per_day"]["default"] == 8
    assert duty["motor"]["properties"]["power"]["x-unit"] == "kW"
