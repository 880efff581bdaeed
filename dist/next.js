"use client";
import { useRouter } from "next/navigation.js";
import { createContext, useContext, useEffect, useLayoutEffect, useRef, useState, useTransition } from "react";
import { jsx, jsxs } from "react/jsx-runtime";
// lib/scopes/filters/query-string.ts
/** The fields as a query string without its "?". Brackets stay plain, to keep it readable. */
function queryString(fields) {
	return new URLSearchParams(fields).toString().replaceAll("%5B", "[").replaceAll("%5D", "]");
}
// lib/scopes/next/connection.ts
/** Any answer will do. `navigator.onLine` alone is not enough, as it can be wrong both ways. */
function isReachable() {
	return fetch(location.href, {
		method: "HEAD",
		cache: "no-store",
		redirect: "manual"
	}).then(() => true, () => false);
}
/** Calls `takeOver` when a script starts to load a new page. If that gives true, the load is cancelled. */
function onPageLoad(takeOver, signal) {
	function listener(event) {
		const { userInitiated, destination } = event;
		if (!userInitiated && !destination.sameDocument && takeOver(destination.url)) event.preventDefault();
	}
	window.navigation?.addEventListener("navigate", listener, { signal });
}
// lib/scopes/next/form-fields.ts
/** A field that is called "elements" would hide `form.elements`, and a field can have any name. */
function inputsOf(form) {
	const all = document.querySelectorAll("input[name], select[name]");
	return form ? [...all].filter((input) => input.form === form) : [];
}
function isTicked(input) {
	return input.type === "checkbox" || input.type === "radio";
}
function isTyped(input) {
	return input instanceof HTMLInputElement && !isTicked(input);
}
/** Whether it holds part of a date or a number. That is neither sent nor erased. */
function isUnfinished({ validity }) {
	return validity.badInput || validity.rangeUnderflow || validity.rangeOverflow;
}
function serverValueOf(input) {
	return input.dataset.value ?? ("defaultValue" in input ? input.defaultValue : input.value);
}
/** What submitting the form sends, without its blank fields. */
function fieldsOf(form) {
	const inputs = inputsOf(form);
	const entered = inputs.flatMap((input) => {
		if (input.disabled || isTicked(input) && !input.checked) return [];
		if (input.type === "hidden") return [[input.name, input.value]];
		const value = isUnfinished(input) ? serverValueOf(input) : input.value.trim();
		return value ? [[input.name, value]] : [];
	});
	const withoutInput = [...new URLSearchParams(form?.getAttribute("data-filters") ?? "")].filter(([name, value]) => !inputs.some((input) => input.name === name && (!isTicked(input) || input.value === value)));
	return [...entered, ...withoutInput];
}
/** The server trims text, and a space that was just typed must stay. */
function differsFromServer(input) {
	if (isTicked(input)) return input.checked !== input.defaultChecked;
	return input.value.trim() !== serverValueOf(input);
}
function isEdited(form) {
	return inputsOf(form).some(differsFromServer);
}
function showServerValues(form, { keepsUnfinished = false }) {
	for (const input of inputsOf(form)) {
		if (isUnfinished(input) ? keepsUnfinished : !differsFromServer(input)) continue;
		if (isTicked(input)) input.checked = input.defaultChecked;
		else input.value = serverValueOf(input);
	}
}
// lib/scopes/next/link-changes.ts
/**
* What the links that were followed since the last answer have changed. The form and the links on screen
* know nothing of that yet, so a second action would otherwise undo the first.
*/
var LinkChanges = class {
	#dropped = [];
	#added = [];
	/** Notes how a link's query differs from that of the list on screen. */
	note(shown, linked) {
		const [before, after] = [[...new URLSearchParams(shown)], [...new URLSearchParams(linked)]];
		this.#dropped.push(...without(before, after));
		this.#added.push(...without(after, before));
	}
	appliedTo(fields) {
		return [...without(fields, [...this.#dropped, ...this.#added]), ...this.#added];
	}
};
function without(fields, others) {
	const unwanted = new Set(others.map((field) => queryString([field])));
	return fields.filter((field) => !unwanted.has(queryString([field])));
}
// lib/scopes/next/place.ts
const SAVING_PAUSE_MS = 150;
var Place = class {
	root;
	#saving = 0;
	/** The summaries of the form's open panels. */
	#open = /* @__PURE__ */ new Set();
	/** The control that had the focus, and then the elements around it. */
	#focused = [];
	constructor(root, signal) {
		this.root = root;
		const options = {
			capture: true,
			signal
		};
		root.addEventListener("toggle", () => this.#notePanels(), options);
		addEventListener("focusin", (event) => this.#noteFocus(event), options);
		addEventListener("pointerdown", () => this.#focused.splice(0), options);
		addEventListener("scroll", () => this.#saveSoon(), { signal });
		signal.addEventListener("abort", () => clearTimeout(this.#saving));
		this.#notePanels();
		this.#restore();
	}
	/** Notes the place in the history entry, because a page that is loaded again has its panels closed. */
	save() {
		const saved = {
			panels: [...this.#open],
			scrollY
		};
		const matters = saved.panels.length > 0 || history.state?.listPlace;
		if (history.state && matters) history.replaceState({
			...history.state,
			listPlace: saved
		}, "");
	}
	#saveSoon() {
		clearTimeout(this.#saving);
		this.#saving = window.setTimeout(() => this.save(), SAVING_PAUSE_MS);
	}
	#restore() {
		const saved = history.state?.listPlace;
		for (const name of saved?.panels ?? []) this.#open.add(name);
		if (this.#reopenPanels() && saved) scrollTo({
			top: saved.scrollY,
			behavior: "instant"
		});
	}
	/** Call it after each render, which may have closed a panel or removed the focused control. */
	keep() {
		this.#reopenPanels();
		this.#saveSoon();
		const [control, ...around] = this.#focused;
		if (!control || control.isConnected || document.activeElement !== document.body) return;
		around.flatMap((each) => [...each.querySelectorAll("input, select")]).find((each) => each.offsetParent)?.focus({ preventScroll: true });
	}
	/** Brings the start of the results into view, if they have been scrolled past. */
	revealResults() {
		const results = this.#results();
		if (results.getBoundingClientRect().top < 0) results.scrollIntoView();
	}
	focusResults() {
		this.revealResults();
		this.#results().focus();
	}
	#results() {
		return this.root.querySelector(".scopes-total") ?? this.root;
	}
	#panels() {
		return [...this.root.querySelectorAll("[data-filters] details")].map((panel) => [panel.querySelector("summary")?.textContent ?? "", panel]);
	}
	#notePanels() {
		for (const [name, { open }] of this.#panels()) this.#open[open ? "add" : "delete"](name);
		this.#saveSoon();
	}
	#reopenPanels() {
		const closed = this.#panels().filter(([name, { open }]) => !open && this.#open.has(name));
		for (const [, panel] of closed) panel.open = true;
		return closed.length > 0;
	}
	#noteFocus(event) {
		this.#focused = event.composedPath().filter((each) => each instanceof Element).filter((each) => each.closest("[data-filters]"));
	}
};
// lib/scopes/next/list-controller.ts
const TYPING_PAUSE_MS = 300;
/** Turns what happens inside a `LiveList` into navigations, and tidies up when each is answered. */
var ListController = class {
	root;
	host;
	#place;
	#awaited;
	#changes = new LinkChanges();
	#typing = {
		timer: 0,
		isComposing: false,
		addresses: /* @__PURE__ */ new Set()
	};
	/** The history entry whose list is on screen. */
	#shown = {
		search: location.search,
		state: history.state
	};
	constructor(root, host, signal) {
		this.root = root;
		this.host = host;
		this.#place = new Place(root, signal);
		const options = { signal };
		addEventListener("input", (event) => this.#onEdit(event), options);
		addEventListener("keyup", (event) => this.#onKeyUp(event), options);
		addEventListener("compositionstart", (event) => this.#onComposition(event), options);
		addEventListener("compositionend", (event) => this.#onComposition(event), options);
		addEventListener("submit", (event) => this.#onSubmit(event), options);
		addEventListener("click", (event) => this.#onClick(event), options);
		addEventListener("popstate", (event) => this.#onHistory(event), options);
		addEventListener("online", () => this.#retry(), options);
		onPageLoad((url) => this.#onPageLoad(url), signal);
		signal.addEventListener("abort", () => this.#forgetVisits());
		if (isEdited(this.#form)) this.#submit("choice");
	}
	afterRender({ isAnswered }) {
		this.#place.keep();
		const hasMoved = this.#shown.search !== location.search;
		this.#shown = {
			search: location.search,
			state: history.state
		};
		if (!isAnswered || this.#typing.timer || this.#typing.isComposing) return;
		const cause = this.#awaited?.cause;
		this.#awaited = void 0;
		this.#changes = new LinkChanges();
		const keepsUnfinished = cause ? cause !== "link" : !hasMoved;
		showServerValues(this.#form, { keepsUnfinished });
		if (cause === "link") this.#place.focusResults();
		else if (cause) this.#place.revealResults();
	}
	/** Goes to one of the list's links, as a choice in its form would. */
	choose(link) {
		const { pathname, search } = new URL(link, location.href);
		this.#visit({
			address: pathname + search,
			cause: "choice"
		});
	}
	/** The button goes with its message, so the focus moves on. */
	retryByButton() {
		this.#place.focusResults();
		this.#retry();
	}
	#retry() {
		if (this.#awaited?.hasFailed) this.#visit(this.#awaited);
	}
	get #form() {
		return this.root.querySelector("form[data-filters]");
	}
	async #visit(wanted) {
		const { address, cause } = wanted;
		this.#stopWaiting();
		const mayBeOffline = this.#awaited?.hasFailed || !navigator.onLine;
		const visit = {
			...wanted,
			hasFailed: mayBeOffline
		};
		this.#awaited = visit;
		if (mayBeOffline) {
			const isOnline = await isReachable();
			if (this.#awaited !== visit) return;
			this.host.setIsOffline(!isOnline);
			if (!isOnline) return;
			visit.hasFailed = false;
		}
		const { addresses } = this.#typing;
		const continuesRun = cause === "typing" && addresses.has(location.pathname + location.search);
		if (cause === "typing") addresses.add(address);
		else addresses.clear();
		this.host.navigate(continuesRun ? "replace" : "push", address);
	}
	#submit(cause) {
		const query = queryString(this.#changes.appliedTo(fieldsOf(this.#form)));
		this.#visit({
			address: location.pathname + (query && `?${query}`),
			cause
		});
	}
	#stopWaiting() {
		clearTimeout(this.#typing.timer);
		this.#typing.timer = 0;
	}
	#forgetVisits() {
		this.#stopWaiting();
		this.#typing.addresses.clear();
		this.#awaited = void 0;
		this.#changes = new LinkChanges();
	}
	#inputOf({ target }) {
		return (target instanceof HTMLInputElement || target instanceof HTMLSelectElement) && target.form && target.form === this.#form ? target : void 0;
	}
	#onEdit(event) {
		const input = this.#inputOf(event);
		if (!input) return;
		this.#stopWaiting();
		if (this.#typing.isComposing || isUnfinished(input)) return;
		if (!isTyped(input)) this.#submit("choice");
		else this.#typing.timer = window.setTimeout(() => this.#submit("typing"), TYPING_PAUSE_MS);
	}
	/** A date's value is blank once any part of it is, so deleting the other parts fires no `input`. */
	#onKeyUp(event) {
		const input = this.#inputOf(event);
		if ((event.key === "Backspace" || event.key === "Delete") && input?.type === "date" && differsFromServer(input)) this.#onEdit(event);
	}
	#onComposition(event) {
		this.#typing.isComposing = event.type === "compositionstart";
		this.#onEdit(event);
	}
	#onSubmit(event) {
		if (event.target !== this.#form) return;
		event.preventDefault();
		this.#submit("typing");
	}
	#onClick(event) {
		const link = event.target instanceof Element ? event.target.closest("a") : null;
		if (!link) return;
		this.#place.save();
		const isOrdinary = !(event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) && !link.target && !link.hasAttribute("download");
		const isOwn = link.origin === location.origin && link.pathname === location.pathname;
		if (event.defaultPrevented || !isOrdinary || !isOwn || !this.root.contains(link)) return;
		const results = link.hash && this.root.querySelector(".scopes-total");
		if (link.hash && !(results && link.hash === `#${results.id}`)) return;
		event.preventDefault();
		if (results) {
			results.scrollIntoView();
			results.focus();
		} else this.#follow(link);
	}
	#follow(link) {
		const isChanging = this.#awaited !== void 0 && !this.#awaited.turnsPage;
		const turnsPage = link.closest(".scopes-pager") !== null;
		if (!turnsPage) this.#changes.note(this.#shown.search, link.search);
		if (!isChanging) this.#visit({
			address: link.pathname + link.search,
			cause: "link",
			turnsPage
		});
		else if (!turnsPage) this.#submit("link");
	}
	/** Next.js ignores an entry that it did not make, such as that of a link to "#main". */
	#onHistory({ state }) {
		const isSameList = location.search === this.#shown.search;
		if (!state && isSameList) {
			history.replaceState(this.#shown.state, "");
			return;
		}
		this.#forgetVisits();
		this.host.setIsOffline(false);
		if (!state) this.host.navigate("replace", location.href);
	}
	#onPageLoad(url) {
		const visit = this.#awaited;
		if (!visit || visit.hasFailed || url !== new URL(visit.address, location.href).href) return false;
		visit.hasFailed = true;
		isReachable().then((isOnline) => {
			if (this.#awaited !== visit) return;
			if (isOnline) location.assign(url);
			else this.host.setIsOffline(true);
		});
		return true;
	}
};
// lib/scopes/next/live-list.tsx
const Controller = createContext(void 0);
/**
* For a control of your own inside `LiveList`: gives the function that goes to one of the list's links.
* @example const choose = useChoose(); <Checkbox onCheckedChange={() => choose(option.link)} />
*/
function useChoose() {
	const controller = useContext(Controller);
	const router = useRouter();
	return (link) => controller ? controller.choose(link) : router.push(link, { scroll: false });
}
/**
* Makes the form and the links inside it update the list in place. The address stays the only state:
* the controls lead while an answer is awaited, and follow the server once it is in.
* @example <LiveList><FilterForm list={list} />…<Pager list={list} /></LiveList>
*/
function LiveList({ children, className, texts }) {
	const router = useRouter();
	const root = useRef(null);
	const [controller, setController] = useState();
	const [isPending, startTransition] = useTransition();
	const [isOffline, setIsOffline] = useState(false);
	useEffect(() => {
		if (!root.current) return;
		const listening = new AbortController();
		const navigate = (method, address) => startTransition(() => router[method](address, { scroll: false }));
		setController(new ListController(root.current, {
			navigate,
			setIsOffline
		}, listening.signal));
		return () => listening.abort();
	}, [router]);
	useLayoutEffect(() => controller?.afterRender({ isAnswered: !isPending && !isOffline }));
	return /* @__PURE__ */ jsxs("div", {
		ref: root,
		className: className ? `scopes-list ${className}` : "scopes-list",
		"data-live": controller && "",
		"data-pending": isPending && !isOffline ? "" : void 0,
		children: [isOffline && /* @__PURE__ */ jsxs("p", {
			role: "alert",
			className: "scopes-notice scopes-offline",
			children: [
				texts?.offline ?? "You seem to be offline, so the list could not be updated.",
				" ",
				/* @__PURE__ */ jsx("button", {
					type: "button",
					onClick: () => controller?.retryByButton(),
					children: texts?.retry ?? "Try again"
				})
			]
		}), /* @__PURE__ */ jsx(Controller.Provider, {
			value: controller,
			children
		})]
	});
}
export { LiveList, useChoose };
