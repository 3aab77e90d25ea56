"""Logs and metrics. Both hold ids and codes, never what a buyer typed."""

import threading
import traceback
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, cast

from birthmark.errors import Misconfigured
from birthmark.vendor_errors import vendor_facts

if TYPE_CHECKING:
    from aws_lambda_powertools import Logger

_making_logger = threading.Lock()


@cache
def _logger() -> "Logger":
    from aws_lambda_powertools import Logger

    return Logger()


class _LazyLogger:
    """Loads Powertools at the first line that is logged. Checking access and downloading log none."""

    def __getattr__(self, name: str) -> object:
        with _making_logger:  # two made at once would each print every line
            return getattr(_logger(), name)


log = cast("Logger", _LazyLogger())


def count(metric: str, value: int = 1) -> None:
    from aws_lambda_powertools.metrics import EphemeralMetrics, MetricUnit

    metrics = EphemeralMetrics(namespace="Birthmark")
    metrics.add_metric(metric, MetricUnit.Count, value)
    metrics.flush_metrics()


def log_failure(event: str, error: BaseException, **ids: str | None) -> None:
    """Logs the kind of error and where it arose. Its text is left out, as it may quote a payload."""
    frames = traceback.extract_tb(error.__traceback__)[-8:]
    details: dict[str, object] = {
        "error": type(error).__name__,
        "caused_by": type(error.__cause__).__name__ if error.__cause__ else None,
        "code": getattr(error, "code", None) or getattr(error.__cause__, "code", None),
        "frames": [f"{'/'.join(Path(frame.filename).parts[-2:])}:{frame.lineno}" for frame in frames],
        "advice": str(error) if isinstance(error, Misconfigured) else None,
    }
    log.error(event, extra={**details, **vendor_facts(error), **ids})
