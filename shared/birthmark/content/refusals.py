"""Refusals about posts and the Feed Planner."""

from birthmark.errors import NotAllowedNow, NotFound
from birthmark.i18n import N_


class NotSold(NotFound):
    def __init__(self) -> None:
        super().__init__(
            "not_sold", N_("This shop does not sell this. If you bought it earlier, sign in to open it.")
        )


class WizardNeeded(NotAllowedNow):
    def __init__(self) -> None:
        super().__init__(
            "wizard_needed", N_("Answer the four questions first, so that we know what to make.")
        )


class ExportNeeded(NotAllowedNow):
    def __init__(self) -> None:
        super().__init__("export_needed", N_("The feed has changed since its last export. Export it again."))


class ExportExpired(NotAllowedNow):
    def __init__(self) -> None:
        super().__init__("export_needed", N_("An export is kept for one day. Export the posts again."))


class NoPostsYet(NotAllowedNow):
    def __init__(self) -> None:
        super().__init__("no_posts_yet", N_("There are no posts yet."))


class PostsAreWritten(NotAllowedNow):
    def __init__(self) -> None:
        super().__init__("posts_are_written", N_("This month’s posts are already written, or on their way."))


class NoSuchPost(NotFound):
    def __init__(self) -> None:
        super().__init__("post_not_found", N_("We cannot find that post. If it is yours, sign in to see it."))


class NoSuchMonth(NotFound):
    def __init__(self) -> None:
        super().__init__("month_not_found", N_("There are no posts for that month."))
