import type { DocumentText, DocumentType, Draft, Field, Finding, Problem } from "../../../spec/document.js";
import { chooseAddressOf, chooseLabelledAddress } from "./address.js";
import { chooseAmount, chooseCurrency } from "./choose-amount.js";
import { chooseDate } from "./choose-date.js";
import { chooseLabelled } from "./choose-labelled.js";
import { chooseLaw, chooseParties, chooseTitle, doubtOfTerm } from "./contract.js";
import { chooseIssuer } from "./issuer.js";
import { chooseItems } from "./items.js";
import { doubtOfKind } from "./kind.js";
import { findAmounts } from "./label-amounts.js";
import { findDates } from "./label-dates.js";
import { type Choice, Layout } from "./layout.js";
import { type Meaning, meaningOf } from "./meaning.js";
import { chooseParty } from "./parties.js";
import { chooseOpenedDate, chooseRequester, chooseState, chooseSubject, chooseTicketNumber } from "./ticket.js";
import { findTotals } from "./totals.js";
import { CONCEPTS } from "./vocabulary/concepts.js";

/** Extracts by labels, patterns, position and arithmetic. What it is not sure of is left out, or has a doubt. */
export function draftExtraction(text: DocumentText, type: DocumentType): Draft {
  const layout = new Layout(text);
  const amounts = findAmounts(layout);
  const dates = findDates(layout);
  const meanings = type.fields.map((field) => meaningOf(field, type));
  const isAddressed = meanings.some(({ concept }) => /^(?:number|dueDate|customer)$/.test(concept ?? ""));
  const totals = findTotals(layout, amounts, isAddressed);

  function choose(meaning: Meaning): Choice | undefined {
    const { kind, concept, tiers, own } = meaning;
    if (concept === "openedDate") return chooseOpenedDate(layout, dates, meaning);
    if (concept === "startDate" || concept === "endDate") {
      const date = chooseDate(layout, dates, meaning);
      const doubt = date?.doubt ?? doubtOfTerm(layout, concept === "startDate");
      return doubt ? { ...date, doubt } : date;
    }
    if (kind === "date") return chooseDate(layout, dates, meaning);
    if (kind === "amount") return chooseAmount(layout, amounts, totals, meaning);
    const labelled = () => chooseLabelled(layout, meaning);
    switch (concept) {
      case "issuer":
        return chooseIssuer(layout, tiers, isAddressed);
      case "address":
        return (
          chooseLabelledAddress(layout, tiers.slice(0, -1)) ??
          (meanings.some((other) => other.concept === "issuer") ? undefined : labelled()) ??
          chooseAddressOf(layout, chooseIssuer(layout, [CONCEPTS.issuer.labels], isAddressed))
        );
      case "customerAddress":
        return chooseLabelledAddress(layout, [...tiers, CONCEPTS.customer.labels]);
      case "deliveryAddress":
        return chooseLabelledAddress(layout, tiers);
      case "currency":
        return (own ? labelled() : undefined) ?? chooseCurrency(layout, totals.total?.amount);
      case "subject":
        return chooseSubject(layout, meaning);
      case "ticketNumber":
        return chooseTicketNumber(layout, meaning);
      case "status":
      case "priority":
        return chooseState(layout, meaning, concept);
      case "requester":
        return chooseRequester(layout, meaning);
      case "title":
        return labelled() ?? chooseTitle(layout);
      case "firstParty":
      case "secondParty":
        return labelled() ?? chooseParties(layout)[concept === "firstParty" ? 0 : 1];
      case "law": {
        const law = chooseLaw(layout);
        const short = law?.value ? undefined : labelled();
        return short?.value && short.value.text.length < 40 ? short : law;
      }
      default:
        return kind === "party"
          ? (chooseParty(layout, tiers) ?? (concept === "customer" ? unlabelledCustomer : undefined))
          : labelled();
    }
  }

  const doubts: Problem[] = [];
  function findings(choices: Iterable<[Field, Choice | undefined]>, item?: number): Record<string, Finding> {
    const found: [string, Finding][] = [];
    for (const [{ name }, { value, more, label, doubt } = {} as Choice] of choices) {
      if (value) found.push([name, layout.finding(value, more, label)]);
      const place = item === undefined ? name : `Item ${item + 1}, ${name}`;
      if (doubt) doubts.push({ field: name, ...(item !== undefined && { item }), message: `${place}: ${doubt}.` });
    }
    return Object.fromEntries(found);
  }

  const fields = findings(meanings.map((meaning) => [meaning.field, choose(meaning)]));
  const sums = [totals.subtotal, totals.net, totals.total].flatMap((sum) => sum?.amount?.number ?? []);
  const table = type.items && chooseItems(layout, type.items.fields, sums);
  const items = table?.items.map(findings) ?? [];
  if (table?.doubt) doubts.push({ field: null, ...table.doubt });
  const ofKind = meanings.some(({ sum }) => sum) && doubtOfKind(layout, type, totals.total?.amount);
  if (ofKind) doubts.push({ field: null, message: ofKind });
  return { fields, items, doubts };
}

const unlabelledCustomer: Choice = { doubt: "no label says who it is addressed to" };
