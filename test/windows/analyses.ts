/** One for each of the planner's questions, as arguments of `kerbline run`. */
export const ANALYSES = [
  ['hot-spots', '--simulations', '19'],
  ['network-k', '--simulations', '19'],
  ['directions', '--simulations', '19'],
  ['priority-streets'],
];
