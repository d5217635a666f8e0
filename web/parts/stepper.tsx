import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./controls.js";

const KEY_MOVES: Record<string, number> = { ArrowLeft: -1, PageUp: -1, ArrowRight: 1, PageDown: 1 };

interface Props {
  readonly index: number;
  readonly count: number;
  onMove(index: number): void;
}

/** The arrow keys, and a presenter's page keys, step the stepper that has the focus, or else the outer one. */
export function Stepper({ index, count, onMove }: Props): VNode {
  const host = useRef<HTMLDivElement>(null);
  const moveTo = (target: number): void => onMove(Math.max(0, Math.min(target, count - 1)));
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const target = event.target as HTMLElement;
      const isMine = host.current?.offsetParent && host.current.closest(".nested") === target.closest(".nested");
      if (
        !KEY_MOVES[event.key] ||
        event.altKey ||
        !isMine ||
        target.closest("input, textarea, select, .board, .scroll")
      )
        return;
      event.preventDefault();
      moveTo(index + KEY_MOVES[event.key]);
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });
  const button = (symbol: string, label: string, target: number): VNode => (
    <Button
      aria-label={label}
      title={label}
      isOff={target < index ? index === 0 : index === count - 1}
      onClick={() => moveTo(target)}
    >
      {symbol}
    </Button>
  );
  return (
    <div class="controls stepper" ref={host}>
      {button("«", "First step", -1)}
      {button("‹", "Previous step", index - 1)}
      {button("›", "Next step", index + 1)}
      {button("»", "Last step", Infinity)}
      <input
        type="range"
        min={0}
        max={count - 1}
        value={index}
        aria-label="Step"
        onInput={({ currentTarget }) => moveTo(Number(currentTarget.value))}
      />
      <output aria-live="off">
        {index + 1} / {count}
      </output>
    </div>
  );
}
