import { jsx, jsxs } from "react/jsx-runtime";
import { Fragment } from "react";
// lib/scopes/react/props.ts
const numbers = new Intl.NumberFormat("en");
const defaultTexts = {
	count: ({ value, isExact }) => `${numbers.format(value)}${isExact ? "" : "+"}`,
	total: (count) => `${defaultTexts.count(count)} ${count.value === 1 ? "result" : "results"}`,
	show: (total) => `Show ${total}`,
	form: "Filters",
	toggle: "Filter and sort",
	skip: "Skip to results",
	apply: "Apply",
	activeFilters: "Active filters",
	remove: (chip) => `Remove ${chip}`,
	clear: "Clear all",
	problems: (sentences) => `${sentences.join(" ")} The list below leaves that out.`,
	ignored: (names) => `Skipped, as no such filter exists: ${names.join(", ")}.`,
	pages: "Pages",
	page: (number) => `Page ${number}`,
	pastEnd: "This page is past the end of the list.",
	first: "First page",
	previous: "Previous",
	next: "Next"
};
function withDefaults(texts) {
	return texts ? {
		...defaultTexts,
		...texts
	} : defaultTexts;
}
function classes(own, added) {
	return added ? `${own} ${added}` : own;
}
/** The id of the total, which the form's links to the results lead to. */
const RESULTS = "scopes-results";
// lib/scopes/react/active-filters.tsx
/**
* The total, a link that removes each chosen filter, and whatever the address got wrong.
* @example <ActiveFilters list={list} />
*/
function ActiveFilters(props) {
	const { total, chips, links, problems, ignored } = props.list;
	const texts = withDefaults(props.texts);
	return /* @__PURE__ */ jsxs("div", {
		className: classes("scopes-active", props.className),
		children: [
			problems.length + ignored.length > 0 && /* @__PURE__ */ jsxs("div", {
				role: "alert",
				className: "scopes-notice",
				children: [problems.length > 0 && /* @__PURE__ */ jsx("p", { children: texts.problems(problems) }), ignored.length > 0 && /* @__PURE__ */ jsx("p", { children: texts.ignored(ignored) })]
			}),
			/* @__PURE__ */ jsx("p", {
				id: RESULTS,
				role: "status",
				tabIndex: -1,
				className: "scopes-total",
				children: texts.total(total)
			}),
			chips.length > 0 && /* @__PURE__ */ jsxs("nav", {
				"aria-label": texts.activeFilters,
				children: [chips.flatMap(({ label, link }) => [/* @__PURE__ */ jsxs("a", {
					href: link,
					"aria-label": texts.remove(label),
					className: "scopes-chip",
					children: [
						label,
						" ",
						/* @__PURE__ */ jsx("span", {
							"aria-hidden": "true",
							children: "×"
						})
					]
				}, link), " "]), /* @__PURE__ */ jsx("a", {
					href: links.clear,
					children: texts.clear
				})]
			}),
			props.children
		]
	});
}
// lib/scopes/react/filter-control.tsx
/** Browsers report a date as soon as its year has one digit. These bounds say when it is whole. */
const LIMITS = {
	date: {
		min: "1000-01-01",
		max: "9999-12-31"
	},
	number: { step: "any" }
};
/**
* One of `list.controls`, as `FilterForm` draws it.
* @example <FilterControl control={control} />
*/
function FilterControl({ control, className, texts }) {
	if ("options" in control) {
		if (control.options.every(({ value }) => value === "")) return null;
		if (control.type === "select") return select(control, className);
		return choices(control, withDefaults(texts), className);
	}
	if (control.type !== "range") return input(control, className);
	return /* @__PURE__ */ jsx("div", {
		className: classes("scopes-range", className),
		children: control.inputs.map((end) => input(end))
	});
}
function input(control, className) {
	const { type, field, label, value, isInvalid, maxLength } = control;
	return /* @__PURE__ */ jsxs("label", {
		className: classes("scopes-field", className),
		children: [
			/* @__PURE__ */ jsx("span", { children: label }),
			" ",
			/* @__PURE__ */ jsx("input", {
				type,
				name: field,
				defaultValue: value,
				"data-value": type === "number" ? value : void 0,
				...type === "date" || type === "number" ? LIMITS[type] : { maxLength },
				...isInvalid && { "aria-invalid": true }
			})
		]
	}, field);
}
function select({ field, label, options }, className) {
	const chosen = options.find(({ isChosen }) => isChosen)?.value ?? "";
	return /* @__PURE__ */ jsxs("label", {
		className: classes("scopes-field", className),
		children: [
			/* @__PURE__ */ jsx("span", { children: label }),
			" ",
			/* @__PURE__ */ jsx("select", {
				name: field,
				defaultValue: chosen,
				"data-value": chosen,
				children: options.map(({ value, label }) => /* @__PURE__ */ jsx("option", {
					value,
					children: label
				}, value))
			})
		]
	});
}
function choices(control, texts, className) {
	const { type, field, label, options } = control;
	const boxes = options.map(({ value, label, count, isChosen }) => /* @__PURE__ */ jsxs("label", { children: [
		/* @__PURE__ */ jsx("input", {
			type,
			name: field,
			value,
			defaultChecked: isChosen
		}),
		`${label} `,
		count && /* @__PURE__ */ jsx("span", { children: texts.count(count) }),
		" "
	] }, value));
	const classNames = classes("scopes-choices", className);
	if (options.length === 1 && options[0]?.label === label) return /* @__PURE__ */ jsx("div", {
		className: classNames,
		children: boxes
	});
	return /* @__PURE__ */ jsxs("fieldset", {
		className: classNames,
		children: [/* @__PURE__ */ jsx("legend", { children: label }), boxes]
	});
}
// lib/scopes/filters/query-string.ts
/** The fields as a query string without its "?". Brackets stay plain, to keep it readable. */
function queryString(fields) {
	return new URLSearchParams(fields).toString().replaceAll("%5B", "[").replaceAll("%5D", "]");
}
// lib/scopes/react/filter-form.tsx
/**
* A plain GET form with every control of the list. On a phone, all but its leading search boxes fold away.
* @example <FilterForm list={list} only={["q", "status"]} />
*/
function FilterForm(props) {
	const { list, id, only, render = (_, usual) => usual, className } = props;
	if (hasNothingToFilter(list)) return /* @__PURE__ */ jsx("form", {
		id,
		"data-filters": ""
	});
	const texts = withDefaults(props.texts);
	const controls = only?.flatMap((name) => list.controls.filter((each) => each.name === name)) ?? list.controls;
	const omitted = list.controls.filter((control) => !controls.includes(control));
	const panelStart = [...controls, void 0].findIndex((each) => each?.type !== "search");
	const drawn = controls.map((control) => /* @__PURE__ */ jsx(Fragment, { children: render(control, FilterControl({
		control,
		texts
	})) }, `${control.type} ${control.name}`));
	const firstSearch = Math.min(panelStart, 1);
	return /* @__PURE__ */ jsx("search", {
		tabIndex: -1,
		"aria-label": texts.form,
		className: classes("scopes-form", className),
		children: /* @__PURE__ */ jsxs("form", {
			id,
			autoComplete: "off",
			"data-filters": queryString(controls.flatMap(chosenIn)),
			children: [
				drawn.slice(0, firstSearch),
				/* @__PURE__ */ jsx("a", {
					href: `#${RESULTS}`,
					className: "scopes-skip",
					children: texts.skip
				}),
				drawn.slice(firstSearch, panelStart),
				/* @__PURE__ */ jsx("details", {
					className: "scopes-toggle",
					popover: "manual",
					children: /* @__PURE__ */ jsx("summary", { children: texts.toggle })
				}),
				/* @__PURE__ */ jsxs("div", {
					className: "scopes-panel",
					children: [drawn.slice(panelStart), /* @__PURE__ */ jsxs("div", {
						className: "scopes-actions",
						children: [
							/* @__PURE__ */ jsx("button", {
								type: "submit",
								children: texts.apply
							}),
							" ",
							/* @__PURE__ */ jsx("a", {
								href: `#${RESULTS}`,
								children: texts.show(texts.total(list.total))
							})
						]
					})]
				}),
				[...omitted.flatMap(chosenIn), ...list.hiddenFields].map(([name, value], index) => /* @__PURE__ */ jsx("input", {
					type: "hidden",
					name,
					value
				}, index))
			]
		})
	});
}
/** A checkbox may bring in rows that the list leaves out, such as deleted ones. */
function hasNothingToFilter({ total, scopes, controls }) {
	const findsRows = (control) => "options" in control && control.options.some(({ count }) => count?.value);
	return total.value === 0 && scopes.length === 0 && !controls.some(findsRows);
}
function chosenIn(control) {
	if (control.type === "range") return control.inputs.flatMap(chosenIn);
	return ("options" in control ? control.options.filter(({ isChosen }) => isChosen).map(({ value }) => value) : [control.isInvalid ? "" : control.value]).filter(Boolean).map((value) => [control.field, value]);
}
// lib/scopes/react/pager.tsx
/**
* The links to the list's other pages, if it has any.
* @example <Pager list={list} />
*/
function Pager({ list, className, texts: given }) {
	const { previous, next, first, pages = [] } = list.links;
	if (!previous && !next && !first) return null;
	const texts = withDefaults(given);
	return /* @__PURE__ */ jsxs("nav", {
		"aria-label": texts.pages,
		className: classes("scopes-pager", className),
		children: [
			list.rows?.length === 0 && /* @__PURE__ */ jsx("p", { children: texts.pastEnd }),
			first && !previous && /* @__PURE__ */ jsx("a", {
				href: first,
				children: texts.first
			}),
			previous && /* @__PURE__ */ jsx("a", {
				rel: "prev",
				href: previous,
				children: texts.previous
			}),
			" ",
			pages.flatMap(({ number, link, isCurrent }, index) => [
				number > (pages[index - 1]?.number ?? 0) + 1 && /* @__PURE__ */ jsx("span", { children: "… " }, -number),
				/* @__PURE__ */ jsx("a", {
					href: link,
					"aria-label": texts.page(number),
					"aria-current": isCurrent ? "page" : void 0,
					children: number
				}, number),
				" "
			]),
			next && /* @__PURE__ */ jsx("a", {
				rel: "next",
				href: next,
				children: texts.next
			})
		]
	});
}
export { ActiveFilters, FilterControl, FilterForm, Pager, defaultTexts };
