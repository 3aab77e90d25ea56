const SHOWN = 30;
const byId = (id) => document.getElementById(id);
const failing = new Set();
let noticeTimer;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

function tell(text, failed = false) {
  Object.assign(byId("notice"), { textContent: text, className: failed ? "failed" : "" });
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => (byId("notice").textContent = ""), 6000);
}

async function ask(path, body) {
  const options = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const reply = await fetch(`/_sandbox/${path}`, options);
  const answer = await reply.json();
  if (!reply.ok) throw new Error(answer.detail);
  return answer;
}

async function act(control, path, body, done = "Done.") {
  control.disabled = true;
  try {
    await ask(path, body);
    tell(done);
  } catch (error) {
    tell(error.message, true);
  }
  control.disabled = false;
  await refresh();
}

const button = (label, action, body) =>
  element("button", { onclick: (event) => act(event.target, `stripe/${action}`, body) }, label);

const moment = (seconds) =>
  new Date(seconds * 1000).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short", timeZone: "UTC" });

function money(amount, currency) {
  const format = new Intl.NumberFormat("en", { style: "currency", currency });
  return format.format(amount / 10 ** format.resolvedOptions().maximumFractionDigits);
}

const row = (title, tag, detail, buttons) =>
  element("div", { className: "row" },
    element("div", {}, element("strong", {}, title), element("span", { className: "tag" }, tag), element("p", { className: "quiet" }, detail)),
    element("div", { className: "actions" }, ...buttons));

function folded(title, detail, contents) {
  const details = element("details", {}, element("summary", {}, element("strong", {}, title), element("span", { className: "quiet" }, detail)));
  details.addEventListener("toggle", () => details.append(contents()), { once: true });
  return details;
}

// Rows that have not changed are left alone, so an open mail stays open and a button keeps its focus.
function show(id, things, draw) {
  const list = byId(id);
  const present = new Map([...list.children].map((child) => [child.drawnFrom, child]));
  const wanted = things.map((thing, place) => [JSON.stringify([place, thing]), thing]).slice(-SHOWN).reverse();
  for (const [key, child] of present) if (!wanted.some(([each]) => each === key)) child.remove();
  wanted.forEach(([key, thing], place) => {
    if (!present.has(key)) list.insertBefore(Object.assign(draw(thing), { drawnFrom: key }), list.children[place] ?? null);
  });
}

const drawMail = (mail) =>
  folded(mail.subject, mail.to, () =>
    mail.html
      ? element("iframe", { title: mail.subject, sandbox: "allow-popups allow-popups-to-escape-sandbox", srcdoc: `${mail.html}<base target="_blank">` })
      : element("pre", {}, mail.text));

const drawEvent = (event) =>
  folded(event.type, moment(event.created), () => element("pre", { tabIndex: 0 }, JSON.stringify(event, null, 2)));

const drawAppEvent = (event) =>
  folded(event["detail-type"], event.detail.account_id, () => element("pre", { tabIndex: 0 }, JSON.stringify(event, null, 2)));

function drawPayment({ charge, dispute, session }) {
  if (session) {
    const finish = (label, succeeded) => button(label, "finish-pending", { session_id: session.id, succeeded });
    return row(money(session.amount_total, session.currency), "pending", session.id, [finish("Succeed", true), finish("Fail", false)]);
  }
  const { payment_intent } = charge;
  const left = charge.amount - charge.amount_refunded;
  const refunded = left ? `${money(charge.amount_refunded, charge.currency)} refunded` : "refunded";
  const state = dispute ? `dispute ${dispute.status.replaceAll("_", " ")}` : charge.amount_refunded ? refunded : "paid";
  const isOpen = dispute && !["won", "lost", "warning_closed"].includes(dispute.status);
  const buttons = isOpen
    ? [button("Win dispute", "close-dispute", { id: dispute.id, status: "won" }), button("Lose dispute", "close-dispute", { id: dispute.id, status: "lost" })]
    : [
        left && button("Refund", "refund", { payment_intent }),
        left && button("Refund half", "refund", { payment_intent, amount: Math.ceil(left / 2) }),
        left && button("Dispute", "dispute", { payment_intent }),
      ];
  const detail = [charge.billing_details?.email, payment_intent].filter(Boolean).join(" · ");
  return row(money(charge.amount, charge.currency), state, detail, buttons);
}

function drawSubscription({ subscription, fails }) {
  const { id, status, cancel_at, customer, items } = subscription;
  const { price } = items.data[0];
  const renewals = button(fails ? "Mend the card" : "Fail renewals", "fail-renewals", { subscription: id, failing: !fails });
  renewals.addEventListener("click", () => (fails ? failing.delete(id) : failing.add(id)));
  const buttons = [!cancel_at && button("Cancel", "cancel", { subscription: id }), renewals, button("Delete customer", "delete-customer", { customer })];
  const state = cancel_at && status !== "canceled" ? `ends ${moment(cancel_at)}` : status.replaceAll("_", " ");
  return row(`${money(price.unit_amount, price.currency)} a ${price.recurring.interval}`, state, id, status === "canceled" ? [] : buttons);
}

function showStripe(events) {
  const latest = [...new Map(events.map(({ data }) => [data.object.id, data.object])).values()];
  const every = (kind) => latest.filter((thing) => thing.object === kind);
  const failed = events.filter(({ type }) => type.endsWith("async_payment_failed")).map(({ data }) => data.object.id);
  const isPending = ({ id, status, payment_status }) => status === "complete" && payment_status === "unpaid" && !failed.includes(id);
  const paid = every("charge").filter(({ status }) => status === "succeeded");
  show("payments", [
    ...paid.map((charge) => ({ charge, dispute: every("dispute").findLast((each) => each.charge === charge.id) })),
    ...every("checkout.session").filter(isPending).map((session) => ({ session })),
  ], drawPayment);
  show("subscriptions", every("subscription").map((subscription) => ({ subscription, fails: failing.has(subscription.id) })), drawSubscription);
  show("events", events, drawEvent);
}

async function refresh() {
  const [status, mail] = await Promise.all([ask("status"), ask("mail")]);
  const payments = status.simulates_stripe ? "simulated" : "Stripe test mode";
  byId("services").textContent = `Payments: ${payments} · Writing: ${status.writer} · Pictures: ${status.images}`;
  byId("now").textContent = `${moment(status.now)} UTC`;
  const switches = { drop: !status.deliver, ...status.faults };
  for (const [id, on] of Object.entries(switches)) if (!byId(id).disabled) byId(id).checked = on;
  byId("queues").replaceChildren(...Object.entries(status.queues).flatMap(([name, count]) => [
    element("dt", {}, name.replace("Queue", "").replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)),
    element("dd", {}, String(count)),
  ]));
  show("mail", mail, drawMail);
  byId("apps").hidden = !status.app_events;
  if (status.app_events) show("app-events", await ask("app-events"), drawAppEvent);
  if (status.simulates_stripe) showStripe(await ask("events"));
}

function onSubmit(id, send) {
  byId(id).onsubmit = (event) => {
    event.preventDefault();
    send(event.target.querySelector("button"), Object.fromEntries(new FormData(event.target)));
  };
}

onSubmit("clock", (control, { days }) => act(control, "clock", { days: Number(days) }, "The clock has moved."));
onSubmit("pay", (control, form) => act(control, "pay", { ...form, promotion_code: form.promotion_code || null }));
byId("drop").onchange = ({ target }) => act(target, "webhooks", { deliver: !target.checked });
for (const maker of ["writer", "images"]) byId(maker).onchange = ({ target }) => act(target, "faults", { [maker]: target.checked });
for (const control of document.querySelectorAll("[data-post]")) control.onclick = () => act(control, control.dataset.post, {}, control.dataset.done);

while (true) {
  if (!document.hidden) await refresh().catch(() => tell("The sandbox is not answering.", true));
  await new Promise((resolve) => setTimeout(resolve, 2000));
}
