import { FileText } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Offer } from '../actions/offers';
import { Button } from '../controls/button';
import { running } from '../state/workspace';

export function OfferButtons({ offers, look }: { offers: Offer[]; look?: 'quiet' }): VNode {
  const disabled = running.value !== null;
  return (
    <>
      {offers.map(({ label, take }) => (
        <Button icon={FileText} {...{ label, look, disabled }} onClick={take} />
      ))}
    </>
  );
}
