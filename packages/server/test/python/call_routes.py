"""Calls every route through the generated client. Usage: call_routes.py URL TOKEN [MIN_COUNT]"""

import sys
from io import BytesIO

from generated import AuthenticatedClient
from generated.api.default import (
    breakdown,
    catalog,
    count,
    elastic,
    explain,
    export,
    fields,
    funnel,
    hints,
    idents,
    library,
    members,
    plan,
    status,
    timeline,
    validate,
    values,
    values_by_prefix,
)
from generated.models import ExportFormat, Query, QueryText, Refusal
from generated.types import File

url, token, *min_count = sys.argv[1:]
client = AuthenticatedClient(url, token, raise_on_unexpected_status=True)
light = QueryText("weight < 53")
everyone = QueryText("weight > 0")


def call(route, **arguments):
    return route.sync_detailed(client=client, **arguments).parsed


def check(found, expected):
    assert found == expected, f"{found!r} is not {expected!r}"


check(call(status).status, "ok")
assert "weight" in str(call(elastic, body=light)["query"])
check(validate.sync_detailed(client=client, body=light).status_code, 204)
assert "weight" in call(explain, body=light).text
check(call(plan, body=light).target, "memory")
check(call(library).definitions, [])
check([concept.id for concept in call(catalog).concepts], ["", "visit"])
assert "visit.day" in [field.path for field in call(fields).fields]
check(call(hints, body=QueryText('town = "Bat"')).hints[0].nearest, "Bath")
check(call(values, field="town", limit=1).values[0].to_dict(), {"value": "Bath", "count": 20})
found = call(values_by_prefix, field="town", ignore_case=True, body=File(BytesIO(b"ay")))
check([each.value for each in found.values], ["Ayr"])

refusal = call(count, body=QueryText("weight > 0 and sx = 1"))
assert isinstance(refusal, Refusal)
check([(each.code, each.column) for each in refusal.diagnostics], [("unknown-field", 16)])
stranger = AuthenticatedClient(url, "wrong")
check(explain.sync(client=stranger, body=light).error, "unauthorized")

by_sex = call(breakdown, body=everyone, by=["sex"])
if min_count:
    check(call(count, body=light).count, None)
    check(call(funnel, body=light).steps[0].remaining, None)
    check((by_sex.rest.groups, by_sex.rest.count), (None, 18))
    check(call(idents, body=light).error, "route-off")
else:
    param = {"id": "weight", "operator": "lt", "value": 53}
    as_json = Query("query", {"type": "concept", "concept": "", "params": [param]})
    check([call(count, body=body).count for body in (light, as_json)], [3, 3])
    check(call(funnel, body=light).steps[0].remaining, 3)
    check([(each.key, each.count) for each in by_sex.groups], [(["F"], 32), (["M"], 16), (["U"], 2)])
    check(sorted(call(idents, body=light)), ["p00", "p01", "p02"])
    first = call(members, body=light, fields=["sex", "town"], sort=["weight:desc"], limit=1)
    check(first.members[0].to_dict(), {"id": "p02", "values": {"sex": "F", "town": "Bath"}})
    check(len(call(timeline, body=light, id="p02").rows), 2)
    check(call(timeline, body=light, id="p03").error, "not-a-member")
    check(call(export, body=light, sort=["id"]).split(), ["id", "p00", "p01", "p02"])
    check(call(export, body=light, format_=ExportFormat.NDJSON, limit=1).strip(), '{"id":"p00"}')
