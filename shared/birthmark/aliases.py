"""Keeps the module paths and names of earlier releases working. Nothing in the project may use them."""

import sys
from collections.abc import Callable, Sequence
from functools import partial, wraps
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from operator import attrgetter
from types import FunctionType, ModuleType

# Old name → present name. A package stands for all that is in it. `module:name` is one name of a module,
# and `module:Class.name` one attribute of a class; both are listed under the module's present path.
ALIASES = {
    "birthmark.accounts.directory": "birthmark.billing.directory",
    "birthmark.accounts.model": "birthmark.domain.account",
    "birthmark.adapters.stripe_admin": "birthmark.adapters.stripe.admin",
    "birthmark.adapters.stripe_client": "birthmark.adapters.stripe.client",
    "birthmark.adapters.stripe_invoices": "birthmark.adapters.stripe.invoices",
    "birthmark.adapters.stripe_options": "birthmark.adapters.stripe.options",
    "birthmark.adapters.stripe_payments": "birthmark.adapters.stripe.payments",
    "birthmark.adapters.stripe_probes": "birthmark.adapters.stripe.probes",
    "birthmark.adapters.stripe_sales": "birthmark.adapters.stripe.sales",
    "birthmark.adapters.stripe_search": "birthmark.adapters.stripe.search",
    "birthmark.adapters.stripe_shapes": "birthmark.adapters.stripe.shapes",
    "birthmark.adapters.stripe_statement": "birthmark.adapters.stripe.statement",
    "birthmark.adapters.stripe_support": "birthmark.adapters.stripe.support",
    "birthmark.billing.account": "birthmark.domain.account",
    "birthmark.billing.cancellations": "birthmark.legacy.billing",
    "birthmark.billing.catalog": "birthmark.domain.catalog",
    "birthmark.billing.catalog_file": "birthmark.catalog.loading",
    "birthmark.billing.consequences": "birthmark.billing.fulfilment",
    "birthmark.billing.duplicates": "birthmark.legacy.billing",
    "birthmark.billing.errands": "birthmark.jobs.stripe_jobs",
    "birthmark.billing.held_elsewhere": "birthmark.legacy.billing",
    "birthmark.billing.late_claims": "birthmark.legacy.billing",
    "birthmark.billing.orders": "birthmark.domain.order",
    "birthmark.billing.placement": "birthmark.billing.assignment",
    "birthmark.billing.purchases": "birthmark.domain.purchase",
    "birthmark.billing.returning": "birthmark.billing.checkout_return",
    "birthmark.billing.returns": "birthmark.legacy.billing",
    "birthmark.billing.sales": "birthmark.domain.sale",
    "birthmark.brand.art": "birthmark.design.art",
    "birthmark.brand.art.pigments": "birthmark.design.art.named_colours",
    "birthmark.brand.art.scenes": "birthmark.design.scenes",
    "birthmark.brand.art.scenes.casts": "birthmark.design.scenes.trade_props",
    "birthmark.brand.art.scenes.easel": "birthmark.design.scenes.canvas",
    "birthmark.brand.art.scenes.film": "birthmark.design.scenes.jpeg",
    "birthmark.brand.art.scenes.fittings": "birthmark.design.scenes.building_parts",
    "birthmark.brand.art.scenes.overprint": "birthmark.design.scenes.logo_overlay",
    "birthmark.brand.art.scenes.packs": "birthmark.design.scenes.packaging",
    "birthmark.brand.art.scenes.studies": "birthmark.design.scenes.feed_pictures",
    "birthmark.brand.art.scenes.studio": "birthmark.design.scenes.room",
    "birthmark.brand.art.scenes.vessels": "birthmark.design.scenes.containers",
    "birthmark.brand.assets": "birthmark.domain.assets",
    "birthmark.brand.delivery": "birthmark.brand.downloads",
    "birthmark.brand.finding": "birthmark.brand.lookup",
    "birthmark.brand.identity": "birthmark.domain.identity",
    "birthmark.brand.kit": "birthmark.design.kit",
    "birthmark.brand.model": "birthmark.domain.brand",
    "birthmark.brand.opening": "birthmark.domain.excerpt",
    "birthmark.brand.printing": "birthmark.design.pdf",
    "birthmark.brand.printing.binding": "birthmark.design.pdf.document",
    "birthmark.brand.printing.figures": "birthmark.design.pdf.birth_page",
    "birthmark.brand.printing.words": "birthmark.design.pdf.text_pages",
    "birthmark.brand.rendering": "birthmark.design.rendering",
    "birthmark.brand.turns": "birthmark.jobs.brand_queue",
    "birthmark.brand.workshop": "birthmark.brand.asset_builder",
    "birthmark.brand.writing": "birthmark.writing",
    "birthmark.brand.writing.composing.pen": "birthmark.writing.composing.phrases",
    "birthmark.brand.writing.fitting": "birthmark.writing.trimming",
    "birthmark.brand.writing.settled": "birthmark.writing.certainty",
    "birthmark.catalog.model": "birthmark.domain.catalog",
    "birthmark.content.model": "birthmark.domain.content",
    "birthmark.design.kit.likenesses": "birthmark.legacy.kit",
    "birthmark.design.kit.posts": "birthmark.legacy.kit",
    "birthmark.design.pdf.typefaces": "birthmark.design.layout.typefaces",
    "birthmark.identity": "birthmark.domain",
    "birthmark.identity.model": "birthmark.domain.identity",
    "birthmark.identity.records": "birthmark.domain.brand",
    "birthmark.identity.trades": "birthmark.trades",
    "birthmark.jobs.model": "birthmark.domain.job",
    "birthmark.jobs.tasks": "birthmark.domain.tasks",
    "birthmark.jobs.transactions": "birthmark.transactions",
    "birthmark.jobs.views": "birthmark.accounts.job_views",
    "birthmark.jobs.worker": "birthmark.jobs.messages",
    "birthmark.letters": "birthmark.mail",
    "birthmark.mail.brief": "birthmark.notices.brief",
    "birthmark.mail.letters": "birthmark.mail.letter",
    "birthmark.mail.notices": "birthmark.notices.payment",
    "birthmark.mail.wording": "birthmark.notices.wording",
    "birthmark.makers": "birthmark.domain.generators",
    "birthmark.operations.attention": "birthmark.operations.reports.attention",
    "birthmark.operations.audit": "birthmark.operations.repair.audit",
    "birthmark.operations.back_office": "birthmark.operations.admin_adapters",
    "birthmark.operations.buyer_file": "birthmark.operations.support.buyer_file",
    "birthmark.operations.buyer_rules": "birthmark.operations.repair.buyer_rules",
    "birthmark.operations.checks": "birthmark.operations.setup.checks",
    "birthmark.operations.doctor": "birthmark.operations.setup.doctor",
    "birthmark.operations.economics": "birthmark.operations.reports.economics",
    "birthmark.operations.evidence": "birthmark.operations.support.evidence",
    "birthmark.operations.explain": "birthmark.operations.support.explain",
    "birthmark.operations.figures": "birthmark.operations.reports.figures",
    "birthmark.operations.finding": "birthmark.operations.lookup",
    "birthmark.operations.gifts": "birthmark.operations.support.gifts",
    "birthmark.operations.importing": "birthmark.operations.setup.importing",
    "birthmark.operations.moving": "birthmark.operations.support.moving",
    "birthmark.operations.overview": "birthmark.operations.reports.overview",
    "birthmark.operations.owed": "birthmark.operations.repair.outstanding",
    "birthmark.operations.payments": "birthmark.operations.support.payments",
    "birthmark.operations.privacy": "birthmark.operations.support.privacy",
    "birthmark.operations.reasons": "birthmark.operations.support.reasons",
    "birthmark.operations.reconcile": "birthmark.operations.repair.reconcile",
    "birthmark.operations.redrive": "birthmark.operations.repair.redrive",
    "birthmark.operations.stripe_sync": "birthmark.operations.setup.stripe_sync",
    "birthmark.operations.timeline": "birthmark.operations.support.timeline",
    "birthmark.operations.wording": "birthmark.operations.formatting",
    "birthmark.operations.worst_cases": "birthmark.operations.reports.worst_cases",
    "birthmark.payments": "birthmark.domain",
    "birthmark.payments.options": "birthmark.domain.checkout_options",
    "birthmark.payments.orders": "birthmark.domain.order",
    "birthmark.payments.purchases": "birthmark.domain.purchase",
    "birthmark.payments.sales": "birthmark.domain.sale",
    "birthmark.web.api": "birthmark.legacy.web",
    "birthmark.web.refusal_page": "birthmark.legacy.web",
    "birthmark.web.replies": "birthmark.legacy.web",
    "birthmark.worker": "birthmark.jobs",
    "birthmark.writing.composing.posts": "birthmark.writing.posting.strategy",
    "birthmark_sandbox.aws.keeping": "birthmark_sandbox.aws.persistence",
    "birthmark_sandbox.front": "birthmark_sandbox.http_app",
    "birthmark_sandbox.home": "birthmark_sandbox.paths",
    "birthmark_sandbox.scene": "birthmark_sandbox.placeholders",
    "birthmark_sandbox.timekeeper": "birthmark_sandbox.scheduler",
    "birthmark.accounts.erasure:remove_remains": "birthmark.accounts.erasure:delete_personal_data",
    "birthmark.catalog.loading:T": "birthmark.catalog.parsing:T",
    "birthmark.content.briefs:write_brief": "birthmark.content.posts.months:write_brief",
    "birthmark.billing.assignment:place": "birthmark.billing.assignment:assign",
    "birthmark.billing.assignment:place_purchase": "birthmark.billing.assignment:assign_purchase",
    "birthmark.billing.assignment:unplaced": "birthmark.billing.assignment:unassigned",
    "birthmark.billing.directory:no_such_link": "birthmark.billing.refusals:NoSuchLink",
    "birthmark.billing.directory:sign_in_first": "birthmark.billing.refusals:NotSignedIn",
    "birthmark.billing.entitlement:no_such_brand": "birthmark.billing.refusals:NoSuchBrand",
    "birthmark.billing.fulfilment:follow_through": "birthmark.legacy.billing:fulfil",
    "birthmark.billing.fulfilment:fulfil": "birthmark.legacy.billing:fulfil",
    "birthmark.billing.fulfilment:owe": "birthmark.billing.ledger:queue_job",
    "birthmark.billing.fulfilment:upholds_subscription": "birthmark.legacy.billing:upholds_subscription",
    "birthmark.billing.ledger:AccountEvent": "birthmark.domain.ledger:AccountEvent",
    "birthmark.billing.ledger:MeterMove": "birthmark.domain.ledger:MeterMove",
    "birthmark.billing.ledger:OperatorAction": "birthmark.domain.ledger:OperatorAction",
    "birthmark.billing.ledger:PurchaseEvent": "birthmark.domain.ledger:PurchaseEvent",
    "birthmark.billing.matching:adopt": "birthmark.billing.matching:create_order_for",
    "birthmark.billing.notices:queue_notices": "birthmark.legacy.billing:queue_notices",
    "birthmark.billing.refunds:Surplus": "birthmark.legacy.billing:Surplus",
    "birthmark.billing.refunds:refund_duplicates": "birthmark.legacy.billing:refund_duplicates",
    "birthmark.brand.asset_builder:Workshop": "birthmark.brand.asset_builder:AssetBuilder",
    "birthmark.brand.downloads:no_such_file": "birthmark.brand.refusals:NoSuchFile",
    "birthmark.brand.downloads:still_being_made": "birthmark.brand.refusals:StillBeingMade",
    "birthmark.brand.edit_fields:CONTACT_LIMITS": "birthmark.writing.public.contact:CONTACT_LIMITS",
    "birthmark.brand.edit_fields:checked_contact": "birthmark.brand.contact_fields:checked_contact",
    "birthmark.content.planner:wizard_needed": "birthmark.content.refusals:WizardNeeded",
    "birthmark.design.kit.contact": "birthmark.writing.public.contact",
    "birthmark.brand.views:EDITIONS_SHOWN": "birthmark.brand.version_views:EDITIONS_SHOWN",
    "birthmark.brand.views:EditionView": "birthmark.brand.version_views:EditionView",
    "birthmark.brand.views:edition_views": "birthmark.brand.version_views:edition_views",
    "birthmark.design.kit.artwork:box_at": "birthmark.design.art.shapes:Box.at",
    "birthmark.design.kit.artwork:placed": "birthmark.legacy.drawing:placed",
    "birthmark.design.kit.artwork:within": "birthmark.legacy.drawing:within",
    "birthmark.design.kit.pictures:pictures": "birthmark.legacy.kit:pictures",
    "birthmark.design.kit.printing:BLACK": "birthmark.design.scenes.tones:BLACK",
    "birthmark.design.kit.printing:pdf": "birthmark.legacy.drawing:pdf",
    "birthmark.design.art.vector_pdf:document": "birthmark.legacy.drawing:document",
    "birthmark.design.pdf.geometry:Box": "birthmark.legacy.drawing:Box",
    "birthmark.design.scenes.branding:within": "birthmark.legacy.drawing:svg_within",
    "birthmark.design.kit.site:button_colour": "birthmark.legacy.site:button_colour",
    "birthmark.design.kit.site:words": "birthmark.legacy.site:words",
    "birthmark.design.scenes.canvas:Easel": "birthmark.design.scenes.canvas:Canvas",
    "birthmark.design.scenes.jpeg:developed": "birthmark.design.scenes.jpeg:render_layers",
    "birthmark.design.scenes.jpeg:grained": "birthmark.design.scenes.jpeg:with_grain",
    "birthmark.domain.excerpt:opening": "birthmark.domain.excerpt:excerpt",
    "birthmark.errors:NotLegalNow": "birthmark.errors:NotAllowedNow",
    "birthmark.jobs.brand_queue:pass_turn": "birthmark.jobs.brand_queue:leave_queue",
    "birthmark.jobs.brand_queue:take_turn": "birthmark.jobs.brand_queue:join_queue",
    "birthmark.jobs.lifecycle:Attempt.set_back": "birthmark.jobs.lifecycle:Attempt.record_failure",
    "birthmark.jobs.messages:work": "birthmark.legacy.jobs:work",
    "birthmark.storefront.pages:compressed": "birthmark.legacy.web:compressed",
    "birthmark.storefront.static_files:no_such_file": "birthmark.errors:NoSuchAddress",
    "birthmark.sweep.report:Report.carrying_on": "birthmark.sweep.report:Report.continue_on_error",
    "birthmark.transactions:busy": "birthmark.errors:Busy",
    "birthmark_sandbox.aws.persistence:AwsKeeper": "birthmark_sandbox.aws.persistence:AwsPersistence",
    "birthmark_sandbox.http_app:front_door": "birthmark_sandbox.http_app:http_app",
    "birthmark_sandbox.scheduler:Timekeeper": "birthmark_sandbox.scheduler:Scheduler",
    "functions.accounts.app:api": "birthmark.legacy.functions:accounts",
    "functions.actions.app:api": "birthmark.legacy.functions:actions",
    "functions.brands.app:api": "birthmark.legacy.functions:brands",
    "functions.checkout.app:api": "birthmark.legacy.functions:checkout",
    "functions.downloads.app:api": "birthmark.legacy.functions:downloads",
    "functions.entitlement.app:api": "birthmark.legacy.functions:entitlement",
    "functions.storefront.app:api": "birthmark.legacy.functions:storefront",
    "functions.webhook.app:api": "birthmark.legacy.functions:webhook",
    "birthmark.writing.composing.idea:whom_for": "birthmark.legacy.writing:whom_for",
}
# For the functions and methods of a module or package: old name of an argument → present name.
ARGUMENTS = {
    "birthmark.brand.asset_builder": {"settle_for_less": "allow_missing_pictures"},
    "birthmark.design.scenes": {"easel": "canvas"},
}
_WITH_OLD_NAMES = {old.partition(":")[0] for old in ALIASES if ":" in old}


def present_path(module: str) -> str:
    package, _, name = module.rpartition(".")
    return ALIASES.get(module) or (f"{present_path(package)}.{name}" if package else module)


def _old_name(module: str, name: str) -> object:
    path, _, present = ALIASES.get(f"{module}:{name}", "").partition(":")
    if present:
        return attrgetter(present)(import_module(path))
    raise AttributeError(f"module {module!r} has no attribute {name!r}")


def old_arguments(module: str) -> dict[str, str]:
    return ARGUMENTS.get(module) or ARGUMENTS.get(module.rpartition(".")[0], {})


def _accept_old_argument(owner: ModuleType | type, module: str, old: str, present: str) -> None:
    for name, value in list(vars(owner).items()):
        if name.startswith("_") or getattr(value, "__module__", None) != module:
            continue
        if isinstance(value, type):
            _accept_old_argument(value, module, old, present)
        elif isinstance(value, FunctionType) and present in value.__annotations__:
            setattr(owner, name, _translating(value, old, present))


def _translating(function: Callable[..., object], old: str, present: str) -> Callable[..., object]:
    @wraps(function)
    def call(*arguments: object, **named: object) -> object:
        if old in named:
            named[present] = named.pop(old)
        return function(*arguments, **named)

    return call


class _OldPackage(ModuleType):
    """Keeps its old name, so that Python looks for its modules by their old names too."""

    def __getattr__(self, name: str) -> object:
        if name.startswith("__"):
            raise AttributeError(name)
        return getattr(import_module(present_path(self.__name__)), name)


class _OldPathLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        present = import_module(present_path(self.name))
        if hasattr(present, "__path__"):
            module.__class__, module.__path__ = _OldPackage, present.__path__
        else:
            sys.modules[self.name] = present


class _OldNamesLoader(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = partial(_old_name, self.name)
        for old, present in old_arguments(self.name).items():
            _accept_old_argument(module, self.name, old, present)
        for old in ALIASES:
            path, _, name = old.partition(":")
            if path == self.name and "." in name:
                owner, attribute = name.split(".")
                setattr(getattr(module, owner), attribute, _old_name(path, name))


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        if not name.startswith(("birthmark.", "birthmark_sandbox.", "functions.")):
            return None
        if present_path(name) != name:
            present = find_spec(present_path(name))
            return present and ModuleSpec(name, _OldPathLoader(name, str(present.origin)))
        spec = PathFinder.find_spec(name, path) if name in _WITH_OLD_NAMES or old_arguments(name) else None
        if spec and isinstance(spec.loader, SourceFileLoader):
            spec.loader = _OldNamesLoader(name, spec.loader.path)
        return spec


def install() -> None:
    sys.meta_path.insert(0, _Finder())
    for name in _WITH_OLD_NAMES & sys.modules.keys():  # a function's module, which is importing this package
        vars(sys.modules[name])["__getattr__"] = partial(_old_name, name)
