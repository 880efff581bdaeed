import { ReactNode } from 'react';

/**
 * Makes the form and the links inside it update the list in place. The address stays the only state:
 * the controls lead while an answer is awaited, and follow the server once it is in.
 * @example <LiveList><FilterForm list={list} />…<Pager list={list} /></LiveList>
 */
export declare function LiveList({ children, className, texts }: LiveListProps): ReactNode;

export declare interface LiveListProps {
    readonly children?: ReactNode;
    /** Is added to the component's own class. */
    readonly className?: string | undefined;
    /** Replaces the words that are shown while the server cannot be reached. */
    readonly texts?: {
        readonly offline?: string;
        readonly retry?: string;
    } | undefined;
}

/**
 * For a control of your own inside `LiveList`: gives the function that goes to one of the list's links.
 * @example const choose = useChoose(); <Checkbox onCheckedChange={() => choose(option.link)} />
 */
export declare function useChoose(): (link: string) => void;

export { }
