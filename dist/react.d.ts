import { ReactNode } from 'react';

/**
 * The total, a link that removes each chosen filter, and whatever the address got wrong.
 * @example <ActiveFilters list={list} />
 */
export declare function ActiveFilters(props: ActiveFiltersProps): ReactNode;

export declare interface ActiveFiltersProps extends CommonProps {
    readonly list: Pick<List, "total" | "chips" | "links" | "problems" | "ignored">;
    /** Is drawn at the end of the line. */
    readonly children?: ReactNode;
}

declare interface BaseControl<Name extends string> {
    /** The name that the model declares. A group's is its label in camel case. */
    readonly name: Name;
    readonly label: string;
    /** The link to the first page without this control's choices. */
    readonly clear: string;
}

declare interface Chip {
    /** The filter in words, such as "Status: Done". */
    readonly label: string;
    readonly scope: ScopeArray;
    /** The link to the list without it. */
    readonly link: string;
}

declare interface ChoiceControl<Name extends string = string> extends BaseControl<Name> {
    readonly type: "checkbox" | "radio" | "select";
    /** Its key in the address, and so each input's `name`. */
    readonly field: string;
    readonly options: Option_2[];
}

declare interface CommonProps {
    /** Is added to the component's own class. */
    readonly className?: string | undefined;
    /** Replaces any of the component's words. */
    readonly texts?: Partial<Texts> | undefined;
}

declare type Control<Name extends string = string> = InputControl<Name> | RangeControl<Name> | ChoiceControl<Name>;

declare interface Count {
    readonly value: number;
    /** False when counting stopped at a cap, so that there are more than `value`. */
    readonly isExact: boolean;
}

export declare const defaultTexts: Texts;

declare interface FacetValue {
    /** The filter's argument, as it is written in a URL. */
    readonly value: string;
    readonly label: string;
    /** The total that choosing this value gives. */
    readonly count: number;
    /** False if only some of the matches were read, so that `count` is a lower bound. */
    readonly isExact: boolean;
}

/** A key and its value, in an address or a form. */
declare type Field = readonly [name: string, value: string];

/**
 * One of `list.controls`, as `FilterForm` draws it.
 * @example <FilterControl control={control} />
 */
export declare function FilterControl({ control, className, texts }: FilterControlProps): ReactNode;

export declare interface FilterControlProps extends CommonProps {
    readonly control: Control;
}

/**
 * A plain GET form with every control of the list. On a phone, all but its leading search boxes fold away.
 * @example <FilterForm list={list} only={["q", "status"]} />
 */
export declare function FilterForm<Name extends string>(props: FilterFormProps<Name>): ReactNode;

export declare interface FilterFormProps<Name extends string = string> extends CommonProps {
    readonly list: Pick<List<unknown, Name>, "controls" | "hiddenFields" | "total" | "scopes">;
    /** Lets an input elsewhere on the page join the form, as in `<input form={id}>`. */
    readonly id?: string | undefined;
    /** The controls to draw, in this order. The form still sends what the others have chosen. */
    readonly only?: readonly NoInfer<Name>[] | undefined;
    /** Draws a control in your own way. `usual` is how it would be drawn otherwise. */
    readonly render?: ((control: Control<NoInfer<Name>>, usual: ReactNode) => ReactNode) | undefined;
}

declare interface InputControl<Name extends string = string> extends BaseControl<Name> {
    readonly type: "text" | "search" | "number" | "date";
    /** Its key in the address, and so its input's `name`. */
    readonly field: string;
    /** What the address has, even if that was refused. */
    readonly value: string;
    readonly isInvalid: boolean;
    readonly maxLength: number;
}

declare interface Links {
    readonly next: string | null;
    readonly previous: string | null;
    /** Null on the first page. */
    readonly first: string | null;
    /** The list with no filter and no sort. */
    readonly clear: string;
    /** With numbered paging: the first, the last and the nearby pages. */
    readonly pages: {
        readonly number: number;
        readonly link: string;
        readonly isCurrent: boolean;
    }[];
}

/** One page of a filtered list, with all that its form needs. Every link is a query string. */
declare interface List<Row = unknown, Name extends string = string, Box extends string = never, Facet extends string = never> {
    readonly rows: Row[];
    readonly total: Count;
    /** The form's controls, in the order that the model declares them. */
    readonly controls: Control<Name>[];
    /** What a form must send besides its controls, to keep the rest of the address. */
    readonly hiddenFields: Field[];
    /** One for each filter that the address chose. */
    readonly chips: Chip[];
    readonly links: Links;
    /** What is wrong with the address, in sentences for the reader. The list leaves those parts out. */
    readonly problems: readonly string[];
    /** The names in the address that are no filter. */
    readonly ignored: readonly string[];
    /** The scopes that apply. `scopesFor(base, list.scopes)` gives the rows of every page. */
    readonly scopes: readonly ScopeArray[];
    /** The number beside each checkbox, by its scope's name. */
    readonly counts: Readonly<Record<Box, Count>>;
    /** The values that the matches have, by each facet's name. */
    readonly facets: Readonly<Record<Facet, FacetValue[]>>;
    /** Set if a filter can rank the rows and no sort is chosen. A large table may have too many to rank. */
    readonly ranking: "applied" | "skipped" | null;
}

declare interface Option_2 {
    /** A blank value stays out of the address. */
    readonly value: string;
    readonly label: string;
    /** The total with this as the control's choice, or its further one. Null if it was not counted. */
    readonly count: Count | null;
    readonly isChosen: boolean;
    /** Where choosing it leads, or for a ticked checkbox, unticking it. */
    readonly link: string;
}

/**
 * The links to the list's other pages, if it has any.
 * @example <Pager list={list} />
 */
export declare function Pager({ list, className, texts: given }: PagerProps): ReactNode;

export declare interface PagerProps extends CommonProps {
    readonly list: {
        readonly links: Pick<Links, "previous" | "next"> & Partial<Links>;
        readonly rows?: readonly unknown[];
    };
}

declare interface RangeControl<Name extends string = string> extends BaseControl<Name> {
    readonly type: "range";
    readonly inputs: InputControl[];
}

/** A scope as a URL names it: `["published"]`, `["with_title", "foo"]`. */
declare type ScopeArray = readonly [name: string] | readonly [name: string, argument: string];

/** The components' own words. The model's labels are translated by `listFor`. */
export declare interface Texts {
    /** "1,234", or "1,000+" for a count that stopped early. */
    count(count: Count): string;
    /** "12 results" */
    total(count: Count): string;
    /** "Show 12 results", from what `total` gives. */
    show(total: string): string;
    /** The form's name, for screen readers. */
    readonly form: string;
    /** Opens the form on a phone. */
    readonly toggle: string;
    readonly skip: string;
    readonly apply: string;
    readonly activeFilters: string;
    remove(chip: string): string;
    readonly clear: string;
    problems(sentences: readonly string[]): string;
    ignored(names: readonly string[]): string;
    readonly pages: string;
    page(number: number): string;
    readonly pastEnd: string;
    readonly first: string;
    readonly previous: string;
    readonly next: string;
}

export { }

// For the declarations that a compiler writes. These names may change.
export type {
    BaseControl,
    Chip,
    ChoiceControl,
    CommonProps,
    Control,
    Count,
    FacetValue,
    Field,
    InputControl,
    Links,
    List,
    Option_2,
    RangeControl,
    ScopeArray,
};
