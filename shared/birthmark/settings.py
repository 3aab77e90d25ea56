"""The deployment's settings. Secrets are not here: they are read from SSM by those who need them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from birthmark.errors import Misconfigured

LANES = ("jobs", "priority", "briefs", "errands")


def default_catalog() -> Path:
    packaged = Path(__file__).with_name("catalog.toml")
    return packaged if packaged.exists() else Path(__file__).parents[2] / "catalog.toml"


@dataclass(frozen=True)
class Settings:
    deployment: str
    region: str
    table: str
    bucket: str
    queues: Mapping[str, str]
    parameter_path: str
    mail_from: str
    writer: str
    images: str
    synthesis_model: str
    light_model: str
    image_model: str
    image_region: str
    meter_free_allowances: bool
    brief_teaser: str
    allowed_origins: tuple[str, ...]
    catalog_path: Path
    aws_endpoint: str | None
    stripe_api_base: str | None
    claude_api_base: str | None
    bedrock_api_base: str | None
    claude_workspace: str = ""
    mail_configuration: str = ""
    cdn_proof: str = ""  # what CloudFront sends to show that a request came through it
    worker_concurrency: int = 0  # the most that the queues' workers take of Lambda's quota
    stack_table: str = ""  # the one that the stack made. `table` is another after a restore
    brief_mail_configuration: str = ""
    event_bus: str = ""  # where other apps hear of changes, if they do

    @classmethod
    def from_environment(cls, environment: Mapping[str, str]) -> "Settings":
        """Names every mistake at once."""
        mistakes = []

        def optional(name: str) -> str:
            return environment.get(name, "").strip()

        def required(name: str) -> str:
            if not optional(name):
                mistakes.append(f"{name} is not set")
            return optional(name)

        def one_of(name: str, *choices: str) -> str:
            value = optional(name).lower() or choices[0]
            if value not in choices:
                mistakes.append(f"{name} must be {' or '.join(choices)}, not {value!r}")
            return value

        settings = cls(
            deployment=required("DEPLOYMENT"),
            region=optional("AWS_REGION") or optional("AWS_DEFAULT_REGION"),
            table=required("TABLE_NAME"),
            bucket=required("BUCKET_NAME"),
            queues={lane: required(f"{lane.upper()}_QUEUE_URL") for lane in LANES},
            parameter_path=required("PARAMETER_PATH").rstrip("/"),
            mail_from=required("MAIL_FROM"),
            writer=one_of("WRITER", "offline", "claude"),
            images=one_of("IMAGES", "offline", "bedrock"),
            synthesis_model=required("SYNTHESIS_MODEL"),
            light_model=required("LIGHT_MODEL"),
            image_model=required("IMAGE_MODEL"),
            image_region=required("IMAGE_REGION"),
            meter_free_allowances=one_of("METER_FREE_ALLOWANCES", "true", "false") == "true",
            brief_teaser=optional("BRIEF_TEASER"),
            allowed_origins=tuple(optional("ALLOWED_ORIGINS").replace(",", " ").split()),
            catalog_path=Path(optional("CATALOG_PATH") or default_catalog()),
            aws_endpoint=optional("AWS_ENDPOINT_URL") or None,
            stripe_api_base=optional("STRIPE_API_BASE") or None,
            claude_api_base=optional("CLAUDE_API_BASE") or None,
            bedrock_api_base=optional("BEDROCK_API_BASE") or None,
            claude_workspace=optional("CLAUDE_WORKSPACE"),
            mail_configuration=optional("MAIL_CONFIGURATION"),
            stack_table=optional("STACK_TABLE"),
            brief_mail_configuration=optional("BRIEF_MAIL_CONFIGURATION"),
            event_bus=optional("EVENT_BUS"),
            cdn_proof=optional("CDN_PROOF") if one_of("CLOUDFRONT", "false", "true") == "true" else "",
            worker_concurrency=sum(map(int, re.findall(r"\d+", optional("QUEUE_CONCURRENCIES")))),
        )
        if not settings.region:
            mistakes.append("AWS_REGION is not set")
        if mistakes:
            raise Misconfigured(f"The settings are not usable: {'; '.join(mistakes)}.")
        return settings

    @property
    def is_restored(self) -> bool:
        return self.stack_table not in ("", self.table)

    @property
    def bucket_origin(self) -> str:
        """Where browsers post their uploads and fetch their downloads."""
        return (self.aws_endpoint or f"https://{self.bucket}.s3.{self.region}.amazonaws.com").rstrip("/")

    @property
    def has_offline_output(self) -> bool:
        return "offline" in (self.writer, self.images)
