"""moto's DynamoDB with work in proportion to the items touched.

As shipped it copies the whole table for each item of a transaction, and sorts all of it for each query.
moto still decides every condition and error: it is only shown fewer items.
"""

import base64
import copy
from collections import defaultdict
from typing import Any

from botocore import xform_name
from moto.core.exceptions import JsonRESTError
from moto.dynamodb.models import DynamoDBBackend
from moto.dynamodb.models.dynamo_type import DynamoType, Item
from moto.dynamodb.models.table import Table
from moto.dynamodb.models.utilities import dynamo_json_dump
from moto.dynamodb.responses import DynamoHandler

from birthmark_sandbox.template import ACCOUNT, REGION


class _Excerpt(Table):
    """A few items of a table. Changes reach the table only if they are merged back."""

    def __deepcopy__(self, memo: dict[int, Any]) -> "_Excerpt":
        return self  # moto's backup for a rollback, which here is to throw the excerpt away


def _excerpt(table: Table) -> Any:
    part = object.__new__(_Excerpt)  # type: ignore[type-abstract]
    part.__dict__.update(table.__dict__, items=defaultdict(dict))
    return part


def _key(table: Table, attributes: dict[str, Any]) -> tuple[DynamoType, DynamoType] | None:
    names = table.hash_key_attr, table.range_key_attr
    if not all(name in attributes for name in names):
        return None  # moto will refuse it
    return DynamoType(attributes[table.hash_key_attr]), DynamoType(attributes[str(table.range_key_attr)])


class QuickTables(DynamoDBBackend):
    """Not thread-safe: the caller holds one lock around every request."""

    __module__ = DynamoDBBackend.__module__  # moto finds a backend's URLs by this

    def transact_write_items(self, transact_items: list[dict[str, Any]]) -> None:
        whole: dict[str, Any] = self.tables
        parts = {name: _excerpt(table) for name, table in whole.items()}
        touched = []
        for write in (write for item in transact_items for write in item.values()):
            name = write.get("TableName")
            if name in whole and (key := _key(whole[name], write.get("Item") or write.get("Key", {}))):
                touched.append((name, *key))
                if item := whole[name].get_item(*key):
                    parts[name].items[key[0]][key[1]] = item
        self.tables = parts
        try:
            super().transact_write_items(transact_items)
        finally:
            self.tables = whole
        for name, partition, sort in touched:
            if item := parts[name].items[partition].get(sort):
                whole[name].items[partition][sort] = item
            else:
                whole[name].items[partition].pop(sort, None)

    def update_item(self, table_name: str, key: dict[str, dict[str, Any]], *args: Any, **kwargs: Any) -> Item:
        # moto updates in place. A copy keeps stored items unchanging, which excerpts and saving rely on.
        table: Any = self.get_table(table_name)
        if (found := _key(table, key)) and (item := table.get_item(*found)):
            table.items[found[0]][found[1]] = copy.deepcopy(item)
        return super().update_item(table_name, key, *args, **kwargs)

    def query(self, table_name: str, hash_key_dict: Any, *args: Any, **kwargs: Any) -> Any:
        table: Any = self.get_table(table_name)
        part = _excerpt(table)
        index = next((each for each in table.all_indexes() if each.name == kwargs.get("index_name")), None)
        if index:
            indexed = index.schema[0]["AttributeName"]
            for item in every_item(table):
                if indexed in item.attrs:
                    part.items[item.hash_key][item.range_key] = item
        elif hash_key_dict:
            partition = DynamoType(hash_key_dict)
            part.items[partition] = table.items.get(partition, {})
        self.tables[table.name] = part
        try:
            return super().query(table_name, hash_key_dict, *args, **kwargs)
        finally:
            self.tables[table.name] = table


def every_item(table: Any) -> list[Item]:
    return [item for partition in table.items.values() for item in partition.values()]


def ask_table(operation: str, asked: dict[str, Any]) -> tuple[int, str]:
    """A status and a JSON body, without moto's HTTP front, which takes longer than the operation itself."""
    handler: Any = DynamoHandler()
    handler.current_account, handler.region, handler.partition = ACCOUNT, REGION, "aws"
    handler.body = handler.params = asked
    try:
        result = getattr(handler, xform_name(operation))()
    except JsonRESTError as error:
        return error.code, str(error.description)
    return 200, result if isinstance(result, str) else dynamo_json_dump(result.result)


def with_bytes(value: dict[str, Any]) -> dict[str, Any]:
    """For `json.loads`: decodes a binary attribute."""
    return {"B": base64.b64decode(value["B"])} if value.keys() == {"B"} else value
