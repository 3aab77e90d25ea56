"""A serverless shop that sells brand identities made from birth data."""

import gc

from birthmark import aliases

# Imports make objects that live for good. At its default pace, the collector takes a tenth of a cold start.
gc.set_threshold(200_000)
aliases.install()
