/** Each spelling in a list of groups, with the first of its group. Lower case, without accents. */
function synonyms(groups: string): Map<string, string> {
  return new Map(
    groups.split(',').flatMap((group) => {
      const spellings = group.trim().split(/\s+/);
      return spellings.map((spelling) => [spelling, spellings[0]] as const);
    }),
  );
}

/** Kinds of street that follow the name: “Cedar Street”. */
export const KINDS_AFTER = synonyms(`
  street st str strasse straat, avenue ave av aven, road rd, boulevard blvd boul bd bl, drive dr drv,
  lane ln la, square sq, place pl platz plein, court ct, crescent cres cr, terrace ter terr tce,
  way wy, highway hwy, freeway fwy frwy, expressway expy expwy, motorway mwy, parkway pkwy pky,
  circle cir, close cl, trail trl, alley aly, gardens gdns, grove gr gro, parade pde, bridge brg br,
  turnpike tpke, loop lp, laan, weg, gasse, allee`);

/** Kinds that come first: “Carrer de Balmes”. Those of two languages in one city are one kind. */
export const KINDS_BEFORE = synonyms(`
  street calle c cl cll carrer rua r rue, avenue av ave avd avda avgda avenida avinguda,
  boulevard bd blvd boul bulevar, road carretera ctra estrada estr route rte,
  place pl pza plza pca plaza placa praca pc piazza, placeta plta, paseo passeig pg pso po,
  pasaje passatge ptge psje pje passage, camino cami cno chemin ch, ronda rda, rambla rbla,
  travesia travessia travessera travessa trav trv tv, carrera cra kr cr, granvia gv, via,
  viale vle, corso cso, largo lgo, alameda al, allee, impasse imp, quai, cours, glorieta gta,
  autopista autovia rodovia rod, viaducto viaducte viaduto vd, baixada bda, riera, torrent, moll`);

export const DIRECTIONS = synonyms(`
  n north nord norte, s south sud sur sul, e east est este, w west ouest oeste,
  ne northeast, nw northwest, se southeast, sw southwest`);

/** Titles and numbers within a name. */
export const NAME_WORDS = synonyms(`
  st saint sant san santo sto sao sankt, sta santa sainte ste, dr doctor doutor docteur,
  gen general gral, prof professor profesor, pres president presidente, mt mount, ft fort,
  1 first, 2 second, 3 third, 4 fourth, 5 fifth, 6 sixth, 7 seventh, 8 eighth, 9 ninth, 10 tenth,
  11 eleventh, 12 twelfth`);

/** Words that one clerk writes and the next leaves out. */
export const PARTICLES = new Set(
  `the of jr de del dels des du d la las les le los el els en i y e do da dos das di della dei`.split(
    ' ',
  ),
);
