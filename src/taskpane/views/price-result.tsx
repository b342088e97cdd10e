import { lazy, type ReactElement, type ReactNode, Suspense } from "react";
import type { Trade } from "../price/trade";
import type { Session } from "../state/use-session";
import { Boundary } from "./boundary";
import { Invitation, useLayout } from "./layout";

// It draws charts, whose library isn't needed until there is a model.
const Premium = lazy(async () => ({
  default: (await import(/* webpackChunkName: "diagnostics" */ "./premium.js")).Premium,
}));

interface PriceResultProps {
  session: Session;
  trade: Trade;
  action?: ReactNode;
}

export function PriceResult({ session: { current }, trade, action }: PriceResultProps): ReactElement {
  const layout = useLayout();
  if (!current) return <Invitation>Calibrate a model first, and this trade is priced in it.</Invitation>;
  return (
    <div className={layout.cards}>
      <Boundary resetOn={trade}>
        <Suspense>
          <Premium run={current} trade={trade} action={action} />
        </Suspense>
      </Boundary>
    </div>
  );
}
