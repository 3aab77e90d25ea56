"""A table that knows only the requests that the shop's adapter makes, and refuses any other.

moto's took over a third of a run. The sandbox, and so every other test, still uses moto.
"""

_KEYS = {None: ("pk", "sk"), "due": ("due_pk", "due_at"), "changed": ("changed_pk", "changed_at")}
_RANGES = {
    "(#0 = :0 AND begins_with (#1, :1))": lambda value, start: value.startswith(start),
    "(#0 = :0 AND #1 >= :1)": lambda value, least: value >= least,
    "(#0 = :0 AND #1 BETWEEN :1 AND :2)": lambda value, least, most: least <= value <= most,
}


def _plain(value):
    return value["S"] if "S" in value else int(value["N"])


def _key(attributes):
    return attributes["pk"]["S"], attributes["sk"]["S"]


class Table:
    def __init__(self):
        self._rows = {}

    def copy(self):
        copy = Table()
        copy._rows = dict(self._rows)  # a row is replaced, and never changed
        return copy

    def ask(self, operation, asked):
        """A status and a JSON value."""
        return getattr(self, f"_{operation}")(asked)

    def _GetItem(self, asked):
        row = self._rows.get(_key(asked["Key"]))
        return 200, {"Item": row} if row else {}

    def _BatchGetItem(self, asked):
        [(name, wanted)] = asked["RequestItems"].items()
        assert len(wanted["Keys"]) <= 100
        rows = (self._rows.get(_key(key)) for key in wanted["Keys"])
        return 200, {"Responses": {name: list(filter(None, rows))}}

    def _Query(self, asked):
        (partition, sort), fits = _KEYS[asked.get("IndexName")], _RANGES[asked["KeyConditionExpression"]]
        assert asked["ExpressionAttributeNames"] == {"#0": partition, "#1": sort}
        wanted, *bounds = asked["ExpressionAttributeValues"].values()
        rows = [r for r in self._rows.values() if r.get(partition) == wanted]
        rows = [r for r in rows if fits(_plain(r[sort]), *map(_plain, bounds))]
        rows.sort(key=lambda row: _plain(row[sort]), reverse=not asked.get("ScanIndexForward", True))
        return self._page(rows[: asked.get("Limit")])

    def _Scan(self, asked):
        assert (asked["FilterExpression"], asked["ExpressionAttributeNames"]) == ("#0 = :0", {"#0": "kind"})
        return self._page(
            [r for r in self._rows.values() if r["kind"] == asked["ExpressionAttributeValues"][":0"]]
        )

    def _page(self, rows):
        return 200, {"Items": rows, "Count": len(rows), "ScannedCount": len(rows)}

    def _PutItem(self, asked):
        if not self._allows(asked):
            return 400, {"__type": "ConditionalCheckFailedException", "message": "The condition failed"}
        self._rows[_key(asked["Item"])] = asked["Item"]
        return 200, {}

    def _TransactWriteItems(self, asked):
        writes = [each.get("Put") or each["Delete"] for each in asked["TransactItems"]]
        assert len({_key(write.get("Item") or write["Key"]) for write in writes}) == len(writes) <= 100
        reasons = [{"Code": "None" if self._allows(write) else "ConditionalCheckFailed"} for write in writes]
        if any(reason["Code"] != "None" for reason in reasons):
            return 400, {
                "__type": "TransactionCanceledException",
                "Message": "",
                "CancellationReasons": reasons,
            }
        for write in writes:
            if "Item" in write:
                self._rows[_key(write["Item"])] = write["Item"]
            else:
                del self._rows[_key(write["Key"])]
        return 200, {}

    def _allows(self, write):
        row = self._rows.get(_key(write.get("Item") or write["Key"]), {})
        value = row.get(write["ExpressionAttributeNames"]["#0"])
        if write["ConditionExpression"] == "attribute_not_exists (#0)":
            return value is None
        assert write["ConditionExpression"] == "#0 = :0"
        return value == write["ExpressionAttributeValues"][":0"]
