"""One table. A row holds a record's JSON beside its keys, kind, schema and version."""

import time
import zlib
from collections.abc import Callable, Iterator
from typing import Any

import msgspec
from botocore.session import Session
from pynamodb.attributes import BinaryAttribute, NumberAttribute, UnicodeAttribute
from pynamodb.connection import Connection
from pynamodb.connection.base import MetaTable
from pynamodb.exceptions import PynamoDBException, TransactWriteError
from pynamodb.expressions.condition import Condition
from pynamodb.models import Model
from pynamodb.pagination import ResultIterator
from pynamodb.transactions import TransactWrite

from birthmark.adapters.aws import shared_session
from birthmark.errors import Misconfigured
from birthmark.ids import shard
from birthmark.records import SCHEMA, Change, Conflict, Key, Record
from birthmark.settings import Settings
from birthmark.shop import R

# Smaller bodies stay readable in the console. Larger ones are compressed, since writes are billed by size.
_COMPRESS_FROM = 8_000
_CHANGE_SHARDS = 4
_BATCH = 100  # the most keys that one read may ask for
_WORTH_ANOTHER_TRY = {
    "ConditionalCheckFailed",
    "ConditionalCheckFailedException",
    "TransactionConflict",
    "TransactionConflictException",
    "TransactionInProgressException",
    "ThrottlingError",
    "ProvisionedThroughputExceeded",
}


def _key_schema(partition: str, sort: str) -> list[dict[str, str]]:
    return [{"AttributeName": partition, "KeyType": "HASH"}, {"AttributeName": sort, "KeyType": "RANGE"}]


_KEY_TYPES = {"pk": "S", "sk": "S", "due_pk": "S", "due_at": "N", "changed_pk": "N", "changed_at": "N"}
_KEYS = {
    "AttributeDefinitions": [{"AttributeName": key, "AttributeType": of} for key, of in _KEY_TYPES.items()],
    "KeySchema": _key_schema("pk", "sk"),
    "GlobalSecondaryIndexes": [
        {"IndexName": name, "KeySchema": _key_schema(f"{name}_pk", f"{name}_at")}
        for name in ("due", "changed")
    ],
}


class _Connection(Connection):
    """PynamoDB's low-level API. Unlike a model's own connection, it can serve transactions too."""

    def __init__(self, settings: Settings) -> None:
        super().__init__(
            settings.region,
            settings.aws_endpoint,
            connect_timeout_seconds=3,
            read_timeout_seconds=10,
            max_pool_connections=64,
        )
        self.add_meta_table(MetaTable({"TableName": settings.table, **_KEYS}))
        with shared_session(settings) as session:
            self._shared = session
            self.client  # noqa: B018 - made now, while the session is ours alone

    @property
    def session(self) -> Session:
        return self._shared


class _Row(Model):
    pk = UnicodeAttribute(hash_key=True)
    sk = UnicodeAttribute(range_key=True)
    kind = UnicodeAttribute()
    schema = NumberAttribute()
    version = NumberAttribute()
    body = UnicodeAttribute(null=True)
    packed = BinaryAttribute(null=True, legacy_encoding=False)
    due_pk = UnicodeAttribute(null=True)
    due_at = NumberAttribute(null=True)
    changed_pk = NumberAttribute(null=True)
    changed_at = NumberAttribute(null=True)
    expires = NumberAttribute(null=True)


def _decode(kind: type[R], row: _Row) -> R:
    if row.schema > SCHEMA:
        # Reading it would drop the fields that this release does not know, and a write would lose them.
        raise Misconfigured(
            f"A row has schema {row.schema}, newer than this release's {SCHEMA}. Deploy forward."
        )
    record = msgspec.json.decode(zlib.decompress(row.packed) if row.packed else row.body, type=kind)
    record.version = int(row.version)
    return record


def _unchanged(record: Record) -> Condition:
    return _Row.version == record.version if record.version else _Row.pk.does_not_exist()


def _codes(error: PynamoDBException) -> set[str | None]:
    if isinstance(error, TransactWriteError) and any(error.cancellation_reasons):
        return {reason.code for reason in error.cancellation_reasons if reason}
    return {error.cause_response_code}


class DynamoStore:
    def __init__(self, settings: Settings) -> None:
        class Row(_Row):
            class Meta:
                table_name = settings.table

        self._rows, self._table, self._connection = Row, settings.table, _Connection(settings)

    def get(self, kind: type[R], key: Key) -> R | None:
        item = self._connection.get_item(self._table, *key, consistent_read=True).get("Item")
        return _decode(kind, self._rows.from_raw_data(item)) if item else None

    def get_many(self, wanted: dict[Key, type[Record]]) -> dict[Key, Record]:
        unread: list[Any] = [{"pk": {"S": pk}, "sk": {"S": sk}} for pk, sk in wanted]
        found = {}
        while unread:
            reply = self._connection.batch_get_item(self._table, unread[:_BATCH], consistent_read=True)
            for row in map(self._rows.from_raw_data, reply["Responses"].get(self._table, [])):
                key = Key(row.pk, row.sk)
                found[key] = _decode(wanted[key], row)
            unread[:_BATCH] = reply.get("UnprocessedKeys", {}).get(self._table, {}).get("Keys", [])
        return found

    def under(self, kind: type[R], prefix: Key, limit: int | None = None) -> list[R]:
        keys = prefix.partition, _Row.sk.startswith(prefix.sort)
        options = {"consistent_read": True, "scan_index_forward": False, "limit": limit}
        return [_decode(kind, row) for row in self._read(self._connection.query, keys, options, limit)]

    def listed(
        self, list_name: str, due_from: int = 0, due_by: int | None = None
    ) -> Iterator[tuple[Key, int]]:
        due = _Row.due_at >= due_from if due_by is None else _Row.due_at.between(due_from, due_by)
        for row in self._in_index("due", list_name, due):
            yield Key(row.pk, row.sk), int(row.due_at)

    def changed(self, since_ms: int) -> Iterator[tuple[Key, int]]:
        for number in range(_CHANGE_SHARDS):
            for row in self._in_index("changed", str(number), _Row.changed_at >= since_ms):
                yield Key(row.pk, row.sk), int(row.changed_at)

    def scan(self, kind: type[R]) -> Iterator[R]:
        of_kind = _Row.kind == kind.stored_kind()
        for row in self._read(self._connection.scan, (of_kind,), {"consistent_read": True}):
            yield _decode(kind, row)

    def _in_index(self, index: str, partition: str, sort: Condition) -> Iterator[_Row]:
        return self._read(self._connection.query, (partition, sort), {"index_name": index, "limit": 1000})

    def _read(
        self,
        call: Callable[..., Any],
        keys: tuple[Any, ...],
        options: dict[str, Any],
        most: int | None = None,
    ) -> Iterator[_Row]:
        """Page after page. A `limit` among the options is the size of a page."""
        return ResultIterator(call, (self._table, *keys), options, self._rows.from_raw_data, most)

    def commit(self, change: Change) -> None:
        for record in change.puts.values():
            record.check()
        try:
            self._write(list(change.puts.values()), list(change.deletes.values()))
        except PynamoDBException as error:
            if _codes(error) <= _WORTH_ANOTHER_TRY:
                raise Conflict from error
            raise
        for record in change.puts.values():
            record.version += 1

    def _write(self, puts: list[Record], deletes: list[Record]) -> None:
        if len(puts) == 1 and not deletes:
            # Half the price of a transaction.
            item = self._row(puts[0]).serialize()
            self._connection.put_item(self._table, *puts[0].key, item, _unchanged(puts[0]))
        elif puts or deletes:
            with TransactWrite(connection=self._connection) as transaction:
                for record in puts:
                    transaction.save(self._row(record), _unchanged(record))
                for record in deletes:
                    transaction.delete(self._rows(*record.key), _unchanged(record))

    def _row(self, record: Record) -> _Row:
        row = self._rows(*record.key, kind=record.stored_kind(), schema=SCHEMA, version=record.version + 1)
        body = msgspec.json.encode(msgspec.structs.replace(record, version=0))
        if len(body) < _COMPRESS_FROM:
            row.body = body.decode()
        else:
            row.packed = zlib.compress(body)
        if listing := record.listing:
            row.due_pk, row.due_at = listing
        if record.is_tracked:
            row.changed_pk, row.changed_at = shard(row.pk, _CHANGE_SHARDS), int(time.time() * 1000)
        if record.forget_at:
            row.expires = record.forget_at
        return row
