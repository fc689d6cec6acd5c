import { ArrowLeft } from 'lucide-preact';
import type { VNode } from 'preact';
import { msg, nested } from '../../app/base/text/text';
import { ownViews, type Result } from '../../app/plugin/result';
import { cameFrom, goBack } from '../actions/offers';
import { Button } from '../controls/button';
import { Select, type Option } from '../controls/field';
import { shownSheet, showSheet } from '../state/workspace';

/** The way back to the result whose row led here. */
export function BackButton(): VNode | null {
  const from = cameFrom.value;
  if (!from) return null;
  const label = msg('Back to “{title}”', { title: nested(from.analysis.title) });
  return <Button look="icon" icon={ArrowLeft} label={label} onClick={goBack} />;
}

/** Turns from one sheet of a result to another, or to the result itself. */
export function SheetChooser({ result }: { result: Result }): VNode | null {
  const options: Option<string | undefined>[] = [
    ...(ownViews(result).length > 0 ? [{ value: undefined, label: 'Overview' }] : []),
    ...(result.sheets ?? []).map(({ id, title }) => ({ value: id, label: title })),
  ];
  if (options.length < 2) return null;
  return (
    <Select label="Sheet" value={shownSheet.value?.id} {...{ options }} onChange={showSheet} />
  );
}
