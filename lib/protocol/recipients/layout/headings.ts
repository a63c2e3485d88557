import { filledTexts, type Row } from "../formats/table.ts";

/** What a column's heading says about it. The content decides first; a role only settles between likely columns. */
export type Role =
  | "recipient"
  | "amount"
  /** An amount, unless another column has a better claim. */
  | "value"
  /** May or may not be what is to be minted: dollars, wei, points. */
  | "doubtful"
  /** Which token is meant. */
  | "token"
  | "note"
  | "other"
  | "unknown";

/** Each word must stand alone, except in scripts that have no spaces. */
const anyOf = (words: string, unspaced = "(?!)"): RegExp =>
  new RegExp(`(?:^| )(?:${words.trim().split(/\s+/).join("|").replaceAll("_", " ")})(?: |$)|${unspaced}`);

const AMOUNT = anyOf(
  `amounts? amt quantity quantities qty balances? tokens allocations? claimable rewards? payouts?
  betrag menge anzahl montant quantite cantidad monto importe quantidade montante quantita importo saldo solde
  bedrag aantal kwota ilosc miktar tutar jumlah belopp antal so_luong сумма количество баланс кількість сума`,
  "数量|數量|金额|金額|余额|残高|수량|금액".normalize("NFD"),
);
const RECIPIENT = anyOf(
  `address(?:es)? addr wallets? recipients? receivers? holders? accounts? owners? beneficiary payee ^to$
  \\w*adress?e? empfanger destinataire portefeuille direccion billetera cartera destinatario endereco carteira
  indirizzo ontvanger odbiorca cuzdan alamat адрес адреса кошелек получатель`,
  "地址|钱包|錢包|アドレス|ウォレット|주소|지갑".normalize("NFD"),
);

/** The first that matches decides. */
const roles: [Role, RegExp][] = [
  [
    "token",
    /^(?:token|asset|coin|currency|symbol|ticker|(?:token|asset) (?:address|contract|symbol|type|name))$/,
  ],
  ["token", /^contract(?: address)?$/],
  ["other", anyOf("% percent(?:age)? pct prozent pourcentage porcentaje id price currency pending decimals")],
  ["doubtful", anyOf("usd eur gbp \\$ € wei gwei raw base_units points? score token_holder_quantity")],
  ["amount", AMOUNT],
  ["other", anyOf("from sender referrer referred tx txn txns transactions? block nonce")],
  ["value", anyOf("values? total sum wert summe valeur valor valore")],
  [
    "other",
    anyOf("# rank rang ranking index idx row nr no date datum fecha time timestamp year phone chain tier"),
  ],
  ["note", anyOf("names? nom nombre nametag tag label notes? memo comments? email discord twitter telegram")],
  ["recipient", RECIPIENT],
];

/** "HolderAddress", "holder_address" and "Holder address:" all give "holder address". */
function wordsOf(heading: string): string {
  const words = heading
    .slice(0, 100)
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .match(/[\p{L}\p{M}\d]+|[%$€]|^#$/gu);
  // "$" before a word is a ticker's, not a dollar's.
  return (words?.join(" ") ?? "").replace(/\$ (?=\w)/, "");
}

export function roleOf(heading: string): Role {
  const words = wordsOf(heading);
  return roles.find(([, pattern]) => pattern.test(words))?.[0] ?? "unknown";
}

export const namesAmount = (heading: string): boolean => ["amount", "value"].includes(roleOf(heading));

const TOTAL = anyOf(
  "(?:sub)?totals? sum summe gesamt\\w* somme suma soma totale totaal toplam razem summa итого всего",
  "合计|总计|合計|總計|합계".normalize("NFD"),
);

export const namesTotal = (text: string): boolean => TOTAL.test(wordsOf(text));

/** The headings of exports that always write a decimal point: Etherscan's family and Blockscout, Safe, thirdweb. */
const knownExports = [
  ["holder address", "balance"],
  ["holder address", "quantity"],
  ["token address", "receiver"],
  ["address", "max claimable"],
];

export function isKnownExport(header: Row): boolean {
  const headings = filledTexts(header).map((text) => wordsOf(text).replaceAll(" ", ""));
  return knownExports.some((known) => known.every((name) => headings.includes(name.replaceAll(" ", ""))));
}
