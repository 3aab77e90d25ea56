"""Says what went wrong without a traceback, and without quoting a key or a buyer."""

import botocore.exceptions as aws
import stripe
from pynamodb.exceptions import PynamoDBException

from birthmark.adapters.stripe.probes import reason_of
from birthmark.errors import Misconfigured, Refusal, Unavailable


def in_plain_words(error: Exception) -> str:
    match error:
        case Unavailable(code="stripe_unavailable"):
            return "Stripe is not answering. It is safe to try again."
        case Unavailable(code="busy"):
            return "The table kept changing, or is throttled. It is safe to try again."
        case Misconfigured(__cause__=stripe.StripeError() as refusal):
            return f"Stripe refuses stripe-secret-key: {reason_of(refusal)} Run `birthmark doctor`."
        case Refusal() | Misconfigured():
            return str(error)
        case stripe.StripeError():
            return f"Stripe refused a request: {error.user_message}"
        case aws.NoCredentialsError():
            return "No AWS credentials were found. Set AWS_PROFILE, or run `aws configure`."
        case aws.BotoCoreError() | aws.ClientError() | PynamoDBException():
            return f"A call to AWS failed: {error}"
        case OSError(filename=str(name)):
            return f"{name}: {error.strerror}."
    return f"An unexpected {type(error).__name__}. Start again with BIRTHMARK_TRACEBACK=1 to see where."
