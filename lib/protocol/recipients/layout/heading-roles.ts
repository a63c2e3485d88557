import { filledTexts, type Row } from "../formats/table.ts";

/** What a column's heading says about it. Columns are chosen by their content first, and roles break ties. */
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

/**
 * Matches a heading that has any of `words` as a whole word, or `unspaced` anywhere, for scripts that have no spaces.
 * Whitespace separates the words, and an underscore stands for a space: "base_units" matches `amount in base units`.
 */
const anyOf = (words: string, unspaced = "(?!)"): RegExp =>
  new RegExp(`(?:^| )(?:${words.trim().split(/\s+/).join("|").replaceAll("_", " ")})(?: |$)|${unspaced}`);

/** Matches `amount`, `token balance` and `数量`. Like every pattern here, it is tested on the result of `wordsOf`. */
const AMOUNT = anyOf(
  `amounts? amt quantity quantities qty balances? tokens allocations? claimable rewards? payouts?
  betrag menge anzahl montant quantite cantidad monto importe quantidade montante quantita importo saldo solde
  bedrag aantal kwota ilosc miktar tutar jumlah belopp antal so_luong сумма количество баланс кількість сума`,
  "数量|數量|金额|金額|余额|残高|수량|금액".normalize("NFD"),
);
/** Matches `wallet address`, `to` and `地址`. */
const RECIPIENT = anyOf(
  `address(?:es)? addr wallets? recipients? receivers? holders? accounts? owners? beneficiary payee ^to$
  \\w*adress?e? empfanger destinataire portefeuille direccion billetera cartera destinatario endereco carteira
  indirizzo ontvanger odbiorca cuzdan alamat адрес адреса кошелек получатель`,
  "地址|钱包|錢包|アドレス|ウォレット|주소|지갑".normalize("NFD"),
);

/** The first pattern that matches decides the role. */
const roles: [Role, RegExp][] = [
  // Matches `symbol` and `token address`.
  [
    "token",
    /^(?:token|asset|coin|currency|symbol|ticker|(?:token|asset) (?:address|contract|symbol|type|name))$/,
  ],
  // Matches `contract` and `contract address`.
  ["token", /^contract(?: address)?$/],
  // Matches `token id` and `pending balance`, which would otherwise pass for amounts.
  ["other", anyOf("% percent(?:age)? pct prozent pourcentage porcentaje id price currency pending decimals")],
  // Matches `value usd` and `amount in wei`.
  ["doubtful", anyOf("usd eur gbp \\$ € wei gwei raw base_units points? score token_holder_quantity")],
  ["amount", AMOUNT],
  // Matches `from address` and `total txns`.
  ["other", anyOf("from sender referrer referred tx txn txns transactions? block nonce")],
  // Matches `value` and `total`.
  ["value", anyOf("values? total sum wert summe valeur valor valore")],
  // Matches `rank` and `join date`.
  [
    "other",
    anyOf("# rank rang ranking index idx row nr no date datum fecha time timestamp year phone chain tier"),
  ],
  // Matches `wallet name` and `memo`.
  ["note", anyOf("names? nom nombre nametag tag label notes? memo comments? email discord twitter telegram")],
  ["recipient", RECIPIENT],
];

/** "HolderAddress", "holder_address" and "Holder address:" all give "holder address". */
function wordsOf(heading: string): string {
  // In order, these split `holderAddress`, drop an accent (`e\u0301`), and keep words and signs such as `%`.
  const words = heading
    .slice(0, 100)
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .match(/[\p{L}\p{M}\d]+|[%$€]|^#$/gu);
  // The "$" in `$ degen` belongs to a ticker, and does not mean dollars.
  return (words?.join(" ") ?? "").replace(/\$ (?=\w)/, "");
}

export function roleOf(heading: string): Role {
  const words = wordsOf(heading);
  return roles.find(([, pattern]) => pattern.test(words))?.[0] ?? "unknown";
}

export const namesAmount = (heading: string): boolean => ["amount", "value"].includes(roleOf(heading));

/** Matches `subtotal`, `grand total` and `合计`. */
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
