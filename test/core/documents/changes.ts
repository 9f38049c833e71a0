// Ways in which a later invoice may differ from the one that a template was learnt from. Each changes it in place.
import { daysAfter, itemsOf } from "../../support/invoices.js";

const any = (roll, list) => list[roll(list.length)];
const reorder = (record, keys) => Object.fromEntries(keys.map((key) => [key, record[key]]));
const swapped = (record, a, b) =>
  reorder(
    record,
    Object.keys(record).map((key) => (key === a && b in record ? b : key === b && a in record ? a : key)),
  );
const anItem = ({ items }, roll) =>
  any(
    roll,
    items.filter(({ note }) => !note),
  );

/** A template should read these with no help. */
export const HARMLESS = {
  nothing() {},
  "more pages"(invoice, roll) {
    const style = any(roll, [{}, { repeatsHead: true }, { headingOnce: true }]);
    Object.assign(invoice, { items: itemsOf(roll, 7 + roll(6)), perPage: 3 + roll(3), ...style });
  },
  "another tax rate"(invoice, roll) {
    invoice.rate = any(roll, [0, 5, 7.5]);
  },
  "a note"(invoice, roll) {
    invoice.notes.push(any(roll, ["We are closed over the holidays.", "Our workshop has moved next door."]));
  },
  "a returned item"(invoice) {
    invoice.items.push({ description: "Returned pallet", quantity: 1, price: -50 });
  },
  "a part paid"(invoice) {
    invoice.paid = 75;
  },
  "due at once"(invoice) {
    invoice.due = invoice.issued;
  },
};

/** These it must read right, or have a problem with. */
export const TRICKY = {
  "another sender"(invoice, roll) {
    invoice.vendor = any(roll, ["Quarry Supplies Ltd", `${invoice.vendor} North`, `New ${invoice.vendor}`]);
  },
  "the sender as the customer"(invoice) {
    [invoice.vendor, invoice.customer] = ["Tern Logistics", [invoice.vendor, ...invoice.address]];
  },
  "a discount or a charge"(invoice, roll) {
    invoice.charges.push(
      any(roll, [
        ["Discount", -90],
        ["Shipping", 495],
        ["Discount 10%", -10],
      ]),
    );
  },
  "a deposit"(invoice) {
    invoice.afterTotal.push(["Deposit received", -80], ["Left to pay", 1234]);
  },
  "a second tax"(invoice, roll) {
    const secondLabel = any(roll, [invoice.sums.tax?.replace("%", "5%") ?? "Tax", "City tax"]);
    if (invoice.sums.tax) Object.assign(invoice, { secondTax: 310, secondLabel });
  },
  "negative sums"(invoice) {
    for (const item of invoice.items) item.price &&= -item.price;
  },
  "a wrapped description"(invoice, roll) {
    const more = any(roll, ["and fitting", "2024", "batch 12", "for the total of both sites", "12.50 each", "Toner"]);
    anItem(invoice, roll).description = `Replacement of the pump in the cellar\n${more}`;
  },
  "a heading among the items"(invoice, roll) {
    invoice.items.splice(roll(invoice.items.length), 0, { note: any(roll, ["Materials", "Week 12"]) });
  },
  "a gap in a description"(invoice, roll) {
    anItem(invoice, roll).description = any(roll, ["Total care kit", "Tax advice", "2024", "Item", "Set of 3"]);
  },
  "swapped columns"(invoice, roll) {
    invoice.columns = swapped(invoice.columns, "price", any(roll, ["quantity", "amount"]));
  },
  "an added column"(invoice, roll) {
    const keys = Object.keys(invoice.columns).filter((key) => key !== "code");
    invoice.columns = reorder({ ...invoice.columns, code: "Code" }, keys.toSpliced(roll(keys.length + 1), 0, "code"));
    for (const item of invoice.items) item.code = any(roll, ["", "1", "7", "K-20"]);
  },
  "an empty cell"(invoice, roll) {
    const item = anItem(invoice, roll);
    Object.assign(item, { amount: item.amount ?? item.quantity * item.price });
    Object.assign(item, any(roll, [{ quantity: null }, { price: null }, { quantity: null, price: null }]));
  },
  "a free item"(invoice, roll) {
    invoice.items.splice(roll(invoice.items.length + 1), 0, { description: "Sample", quantity: 2, price: 0 });
  },
  "no due date"(invoice, roll) {
    invoice.due = any(roll, [null, ""]);
  },
  "no tax"(invoice) {
    Object.assign(invoice, { rate: 0, secondTax: 0, sums: { total: invoice.sums.total } });
    invoice.charges = [];
  },
  "swapped dates"(invoice) {
    invoice.labels = swapped(invoice.labels, "issued", "due");
  },
  "one more date"(invoice, roll) {
    invoice.labels = { ordered: "Order date:", ...invoice.labels };
    invoice.ordered = daysAfter(invoice.issued, -roll(2) * 20);
  },
  "shipped on the day"(invoice) {
    invoice.shipped = invoice.issued;
  },
  "one of each"(invoice, roll) {
    invoice.items = itemsOf(roll, 1 + roll(2)).map((item) => ({ ...item, quantity: 1 }));
  },
  "a number with a space"(invoice, roll) {
    invoice.number = any(roll, ["2024 0117", "A-17 B", "17/2024"]);
  },
  "the month first"(invoice, roll) {
    // With the same separator and no day over 12, not even a person could tell.
    invoice.dates = invoice.layout === "side" ? "M-D-Y" : "M/D/Y";
    if (invoice.layout === "inline") invoice.dates = "Y-M-D";
    if (invoice.layout !== "inline") invoice.address = [];
    invoice.customer = [...invoice.customer, "Salem, OR 97301"];
    invoice.shipped = invoice.issued = `2024-0${1 + roll(4)}-0${5 + roll(4)}`;
    invoice.due &&= daysAfter(invoice.issued, 3);
  },
  "a foreign date in an item"(invoice, roll) {
    if (invoice.dates === "D.M.Y") anItem(invoice, roll).description = "Licence until 04/25/2025";
    invoice.shipped = invoice.issued = "2024-03-04";
    invoice.due &&= "2024-04-04";
  },
  "another currency"(invoice, roll) {
    invoice.currency = any(roll, ["EUR", "GBP", "CAD"]);
    invoice.signs = { EUR: "€", GBP: "£", CAD: "$" };
    if (invoice.currency === "CAD") invoice.notes.push(any(roll, ["All sums in CAD.", "Payable in Canadian dollars."]));
  },
};

/** These are no invoice to load, whatever is read from them. */
export const REFUSED = {
  "another kind"(invoice, roll) {
    invoice.title = any(roll, ["Credit note", "Gutschrift", "Pro forma invoice", "Quote", "Payment reminder"]);
  },
  "a stamp"(invoice, roll) {
    invoice.title += any(roll, [" - CANCELLED", " (void)", " DRAFT", " Storno"]);
  },
};
