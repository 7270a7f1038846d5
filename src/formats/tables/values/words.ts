import { CLOSED, INBOUND, OUTBOUND } from "../layout/vocabulary.js";

const wholly = (words: string) => new RegExp(`^(?:${words.trim().split(/\s+/).join("|")})$`);

/** What cells say, in the languages of the headers, as patterns for folded text. */
export const WORDS = {
  inbound: wholly(
    `${INBOUND} i receipt receive (live|drop)?unload(ing)? delivery anlieferung entlad(en|ung) we lossen reception descarga scarico`,
  ),
  outbound: wholly(
    `${OUTBOUND} o dispatch despatch ship (live|drop)?load(ing)? pickup collection abholung belad(en|ung) wa laden expedition carga carico`,
  ),
  yes: wholly("yes y true x 1 ja j oui si sim tak ano wahr vrai"),
  no: wholly("no n false 0 nein nee nej nei non nao nie ne falsch faux"),
  cancelled:
    wholly(`(appointment|appt|booking|load|carrier|customer|auto|late|\\d+)?(cancell?ed|noshow).* cancel canc cancellation
    cxl cnx ns dns didnot(show|arrive).* deleted void(ed)? rejected declined withdrawn storn.* abgesagt abgelehnt geloscht
    nicht(erschienen|gekommen) geannuleerd.* vervallen niet(verschenen|gekomen) annul.* supprimee? nonpresentee? anula.*
    cancel+a[dt][ao].* nopresentad[ao] nosepresento nonpresentat[ao] naocompareceu anulowan.* odwolan.* zrusen.*
    avbokad installd aflyst kansellert`),
  eitherWay: wholly("both any mixed inout inboundoutbound beide beides mixte ambos"),
  closures: wholly(`.*(${CLOSED.split(/\s+/).join("|")}).*`),
  outOfService: wholly(
    `${CLOSED} inactive disabled outof(service|order) broken down allday defekt ausserbetrieb defect horsservice`,
  ),
  total:
    wholly(`(grand|sub|running|daily|day)?total(s|e|en|es|general)?(.*(trucks|pallets|rows|records|loads|appointments|duration))?
    sum summe gesamt(summe|ergebnis)? zwischensumme ergebnis (eind|sub)?totaal soustotal somme suma razem celkem summa totalt
    ialt average count anzahl`),
  note: wholly(
    `((sub|grand)?total|summe|gesamt|generated|printed|exported|created|report|page|source|notes?|endof|filters?|erstellt|gedruckt|seite|stand|imprime).*`,
  ),
};
