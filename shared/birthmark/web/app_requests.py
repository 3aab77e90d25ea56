"""What the routes for the operator's other apps take: a key, and never a cookie."""

from typing import TYPE_CHECKING, Annotated, TypeVar

from aws_lambda_powertools.event_handler import Depends, Response

from birthmark.apps.callers import Caller
from birthmark.errors import Refusal
from birthmark.web.dependencies import AnySiteRequest
from birthmark.web.request import Request
from birthmark.web.responses import problem

T = TypeVar("T")


def _caller(request: AnySiteRequest) -> Caller:
    return Caller(request.shop, request.headers.get("authorization", ""))


AppCaller = Annotated[Caller, Depends(_caller)]

if TYPE_CHECKING:
    AppBody = Annotated[T, Depends]
else:

    class AppBody:
        """As `Body`, but a wrong key is reported before a wrong body."""

        def __class_getitem__(cls, kind: type[T]) -> object:
            def body(request: AnySiteRequest, caller: AppCaller) -> T:
                with caller.refusing_after_the_key():
                    return request.json(kind)

            return Annotated[kind, Depends(body)]


def explain_to_app(request: Request, refusal: Refusal) -> Response[str]:
    response = problem(refusal, request.translator)
    if refusal.status == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    return response
