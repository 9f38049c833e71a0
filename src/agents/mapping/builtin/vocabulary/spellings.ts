/**
 * Concepts, each with the ways in which headers spell it: English and its abbreviations first, then German, French,
 * Spanish, Italian, Portuguese, Dutch, the Nordic languages, Polish and Czech. A key of several words is several
 * concepts. A hyphen stands for any separator, or none. Plurals and English endings need no entry.
 */
export type Spellings = Record<string, string>;

/** What sort of value a column holds. */
export const ATTRIBUTES: Spellings = {
  id: "identifier ident identification pk key uuid guid kennung identifiant identificador identificativo tunnus",
  number: "no nr num nbr numb nummer numéro nro nº núm numer číslo",
  code: "cd cod kode código codice kod koodi kürzel abbreviation abbr abbrev",
  reference: "ref referenz référence referencia riferimento referentie kenmerk referens viite",
  name: "nm naam nom nombre nome namn navn nimi nazwa název full-name nom-complet nombre-completo nome-completo volledige-naam display-name denominación",
  title: "titel titre título titolo tytuł headline heading caption",
  label: "bezeichnung désignation etiqueta etichetta",
  description:
    "desc descr descrip beschreibung libellé descripción descrizione descrição omschrijving beschrijving beskrivning " +
    "beskrivelse kuvaus opis popis narrative narration particulars verwendungszweck concepto causale histórico buchungstext posting-text açıklama megnevezés",
  details: "detalle dettagli detalhes einzelheiten",
  text: "txt texte texto testo tekst body content inhalt",
  summary: "synopsis abstract overview zusammenfassung resumen",
  note:
    "memo comment remark annotation notiz bemerkung anmerkung kommentar commentaire remarque nota comentario " +
    "observación observaciones observação commento opmerking notitie anteckning uwagi poznámka",
  message:
    "msg nachricht mitteilung mensaje messaggio mensagem mededeling bericht meddelande viesti zpráva communication",
  reason: "purpose grund zweck motif raison motivo reden",
  type: "typ kind art tipo soort tyyppi rodzaj",
  category: "cat categ class classification kategorie catégorie categoría kategori kategoria rubrique warengruppe",
  group: "grp gruppe groupe grupo gruppo groep grupp grupa segment",
  status: "stat sts statut statu zustand stav tila situação",
  state: "état estado stato",
  date: "dt datum fecha data dato päivä päivämäärä pvm dte tarih tarihi",
  time: "tm zeit uhrzeit heure hora ora orario tijd tijdstip tid aika czas godzina čas",
  timestamp: "ts tstamp date-time dttm zeitstempel zeitpunkt horodatage epoch unix-time",
  year: "yr yyyy jahr année año anno ano jaar vuosi rok",
  month: "mth mon monat mois mes mese maand månad måned kuukausi miesiąc měsíc",
  day: "dd jour día giorno dag dzień",
  week: "wk woche kw semaine semana settimana vecka",
  quarter: "qtr quartal trimestre kwartaal",
  period: "periode periodo zeitraum okres",
  duration: "dur dauer durée duración durata duur elapsed runtime running-time",
  amount:
    "amt amnt betrag montant importe monto importo montante bedrag belopp beløb beløp summa kwota částka összeg suma " +
    "quantia umsatz tutar tutarı",
  value: "val wert valeur valor valore waarde värde verdi arvo wartość hodnota",
  total: "tot ttl sum grand-total gesamt summe totale totaal totalt razem celkem",
  subtotal: "zwischensumme sous-total subtotaal",
  price: "prc preis prix precio prezzo preço prijs pris hinta cena fiyat",
  cost: "kosten coût costo coste custo kostnad koszt",
  quantity:
    "qty qnty quant menge stückzahl quantité qté cantidad quantità qtà quantidade qtd qtde hoeveelheid ilość množství miktar adet mennyiség määrä mängd",
  count: "n cnt anzahl aantal antal antall liczba počet number-of no-of num-of nb",
  percent: "pct perc percentage prozent pourcentage porcentaje percentuale procent",
  rate: "satz taux tasa tasso tarief",
  ratio: "proportion fraction verhältnis",
  rank: "ranking rang rango",
  score: "punkte puntuación punteggio points pts",
  rating: "stars bewertung valoración valutazione beoordeling",
  currency:
    "ccy cur curr crncy währung whg devise monnaie moneda divisa moeda munt muntsoort waluta měna valuutta wkz para-birimi pénznem",
  email:
    "e-mail mail email-address mail-address e-mail-adresse courriel mél correo correo-electrónico e-post sähköposti",
  phone:
    "tel telephone ph phone-number telephone-number phone-no tel-no tel-nr telefon telefonnummer rufnummer teléfono " +
    "telefone telefoon telefoonnummer puhelin",
  mobile:
    "mob cell cellphone mobile-phone mobile-number cell-phone handy mobil portable móvil celular cellulare mobiel gsm",
  fax: "telefax fax-number",
  url: "uri link href website web-site web homepage web-page www webseite site-web sitio-web enlace lien",
  image: "img picture pic photo thumbnail bild foto imagen immagine afbeelding",
  address: "addr adr adresse anschrift dirección domicilio indirizzo endereço morada adres adress osoite adresa",
  street: "str straße rue calle rua straat gata gade katu ulica ulice",
  city: "town locality municipality stadt ort wohnort ville commune ciudad localidad municipio città comune cidade stad plaats woonplaats kaupunki miasto město",
  postcode:
    "zip zip-code postal postal-code post-code plz postleitzahl code-postal código-postal cp cep postnummer postnr " +
    "postinumero kod-pocztowy psč",
  region: "regione região regio territory",
  province: "prov provincia provincie bundesland canton kanton województwo",
  county: "landkreis district bezirk",
  country: "ctry cntry nation land pays país paese nazione maa kraj země",
  nationality: "citizenship staatsangehörigkeit nationalité nacionalidad nazionalità nationaliteit",
  location: "loc place site venue standort lieu emplacement ubicación lugar luogo locatie",
  latitude: "lat breitengrad latitud latitudine",
  longitude: "lon lng long längengrad longitud longitudine",
  altitude: "elevation elev altitud",
  language: "lang sprache langue idioma lingua taal språk język",
  gender: "sex geschlecht sexe sexo género sesso geslacht kön płeć",
  age: "alter edad età idade leeftijd ålder wiek",
  weight: "wt wgt mass gewicht poids peso vikt vægt waga",
  height: "ht hgt höhe hauteur altura altezza hoogte",
  width: "breite largeur ancho larghezza breedte",
  length: "len länge longueur lunghezza lengte",
  depth: "tiefe profondeur profundidad",
  area: "surface fläche superficie oppervlakte",
  volume: "vol volumen",
  distance: "dist entfernung distancia distanza afstand mileage",
  size: "größe taille talla tamaño taglia tamanho maat storlek rozmiar",
  colour: "color farbe couleur colore kleur färg kolor barva",
  temperature: "temp temperatur temperatura",
  unit: "uom unit-of-measure einheit unité unidad unità eenheid enhet jednostka",
  version: "revision",
  platform: "plattform plateforme plataforma",
  floor: "storey etage stockwerk geschoss piso verdieping",
  direction: "sign richtung vorzeichen sens signo segno",
  availability: "verfügbarkeit disponibilité dispo disponibilidad disponibilità disponibilidade beschikbaarheid",
  level: "lvl tier stufe niveau nivel livello",
  priority: "prio urgency priorität priorité prioridad",
  method: "mode methode método metodo modo weise wijze",
  flag: "indicator ind kennzeichen indicateur",
  salutation: "honorific anrede civilité tratamiento aanhef",
  doer: "",
  iban: "",
  bic: "swift swift-code",
  sku: "stock-keeping-unit stock-code",
  barcode: "ean upc gtin",
};

/** Whose value it is. */
export const THINGS: Spellings = {
  customer:
    "cust cus cstmr client buyer purchaser shopper kd kunde kunden käufer acheteur cliente comprador klant kund asiakas " +
    "klient zákazník debitor debiteur klienta müşteri",
  supplier:
    "vendor vend supp seller provider lieferant fournisseur proveedor fornitore fornecedor leverancier leverantör dostawca dodavatel kreditor crediteur dostawcy tedarikçi",
  payee:
    "beneficiary counterparty merchant begünstigter zahlungsempfänger bénéficiaire beneficiario begunstigde " +
    "tegenpartij mottagare kontrahent",
  payer: "auftraggeber zahler payeur pagador ordinante",
  recipient: "receiver consignee addressee empfänger destinataire destinatario ontvanger odbiorca",
  sender: "absender expéditeur remitente mittente afzender nadawca",
  user: "usr benutzer nutzer utilisateur usuario utente gebruiker användare użytkownik",
  member: "mitglied membre miembro socio lid",
  employee:
    "ee emp empl staff worker personnel mitarbeiter personal employé salarié empleado dipendente funcionário medewerker werknemer anställd pracownik anst anställning ansatt medarbejder pracownika zaměstnanec colaborador",
  manager: "mgr supervisor boss vorgesetzter responsable gerente",
  owner: "holder inhaber eigentümer propriétaire titulaire propietario titular eigenaar",
  author: "writer autor auteur autore",
  person: "individual personne persona persoon",
  contact: "kontakt ansprechpartner contacto contatto",
  company:
    "co corp corporation organisation organization org business firm employer firma unternehmen société entreprise " +
    "raison-sociale empresa compañía razón-social azienda ragione-sociale società bedrijf företag yritys",
  department: "dept dep division abteilung département departamento reparto dipartimento afdeling avdelning dział",
  job: "job-title occupation profession beruf métier poste puesto cargo professione functie beroep",
  role: "rolle rol ruolo",
  product:
    "prod prd item itm article goods produkt artikel produit producto artículo prodotto articolo produto artigo tuote towar zboží produktu towaru ürün",
  brand: "make marke marque marca merk",
  manufacturer: "mfr mfg maker hersteller fabricant fabricante produttore fabrikant",
  model: "modell modèle modelo modello",
  order:
    "ord bestellung bestell auftrag commande cde pedido orden ordine encomenda bestelling ordre beställning tilaus zamówienie zamówienia objednávka objednávky",
  purchase: "bought kauf einkauf achat compra acquisto aankoop köp zakup inkoop inköp indkøb innkjøp zakupu",
  sale: "sold sell verkauf vente venta vendita venda verkoop försäljning sprzedaż sprzedaży salg myynti",
  invoice: "inv rechnung facture factura fattura fatura factuur faktura faktury lasku",
  receipt: "beleg quittung reçu recibo ricevuta",
  document: "doc dokument documento dokumentu doklad dokladu",
  contract: "agreement vertrag contrat contrato contratto umowa",
  transaction:
    "executed execution ausführung txn trx tx trn tran trans transaktion vorgang opération transacción operación movimiento operazione movimento " +
    "transazione transação transactie mutatie transaksjon tapahtuma transakcja transakcji operacji transakce",
  payment:
    "pmt pymt pay paid zahlung bezahlt paiement règlement payé pago pagado pagada pagato pagata pagamento betaling betaald betalning maksu płatność płatności platba platby wypłata wypłaty auszahlung utbetalning uitbetaling",
  account: "acct acc acnt a-c konto compte cuenta conto conta rekening tili rachunek účet účtu konta",
  bank: "banque banco banca",
  card: "karte carte tarjeta carta cartão kaart kort karta",
  cheque: "check chq chk scheck",
  store: "shop outlet branch filiale laden magasin boutique tienda sucursal negozio loja winkel butik sklep",
  warehouse: "whse wh depot lager entrepôt almacén magazzino armazém magazijn magazyn",
  stock: "inventory on-hand bestand lagerbestand existencias giacenza estoque voorraad",
  carrier: "courier shipper forwarder spediteur transporteur transportista corriere vervoerder",
  tracking: "awb waybill suivi seguimiento",
  parcel: "package pkg paket colis paquete pacco pakket",
  project: "proj projekt projet proyecto progetto",
  campaign: "kampagne campagne campaña",
  channel: "kanal canal canale kanaal",
  ticket: "",
  deal: "opportunity opp oppty verkaufschance opportunité oportunidad opportunità",
  ledger: "gl general-ledger hauptbuch grootboek",
  journal: "jnl jrnl diario dagboek",
  reservation: "reservierung reserva prenotazione reservering rezerwacja",
  donation: "donated spende donativo donación donazione doação donatie",
  claim: "clm schaden sinistre siniestro sinistro",
  review: "rezension avis reseña recensione",
  subject: "subj topic betreff thema objet sujet asunto oggetto onderwerp",
  subscription: "abo abonnement suscripción abbonamento",
  coupon: "voucher promo promotion gutschein cupón",
  line: "ln row zeile ligne línea riga regel",
  position: "pos posición posizione",
  serial: "",
  gift: "geschenk cadeau regalo",
  guest: "gast hôte huésped ospite hóspede gäst gość",
  patient: "paciente paziente patiënt pacjent pacient",
  student: "pupil schüler étudiant élève estudiante alumno studente aluno leerling elev uczeń",
  driver: "fahrer conducteur chauffeur conductor conducente autista motorista bestuurder förare kierowca řidič",
  tenant: "lessee mieter locataire inquilino huurder hyresgäst najemca",
  vehicle: "veh fahrzeug kfz véhicule vehículo veicolo veículo voertuig fordon pojazd vozidlo",
  room: "rm zimmer raum chambre habitación stanza quarto kamer rum pokój pokoj",
  policy: "police póliza polizza apólice polis polisa",
  return: "retoure rücksendung retour devolución reso devolução retur",
  piece: "pc pcs stk stück pièce pieza pezzi pz peça stuks szt",
  hour: "hr hrs stunde stunden heures horas ore uren timmar tunnit godziny hodiny",
  population: "pop inhabitants einwohner habitants habitantes abitanti",
};

/** Sums of money that are not simply the amount. */
export const MONEY: Spellings = {
  balance: "bal saldo kontostand solde zůstatek egyenleg bakiye",
  debit:
    "dr deb withdrawal withdrawn paid-out money-out outflow outgoing soll belastung ausgang abbuchung ausgabe debe débito " +
    "cargos dare addebito addebiti uscite uscita saída debet af afschrijving ut ut-fra-konto uttak hævet uttag obciążenia výdaj",
  credit:
    "cr deposit lodgement paid-in money-in inflow incoming haben gutschrift eingang einnahme haber crédito abono avere " +
    "accredito accrediti entrate entrata entrada kredit bij bijschrijving inn inn-på-konto innskudd indsat insättning uznania příjem",
  fee: "commission comm surcharge gebühr gebühren entgelt frais comisión commissione commissioni taxa avgift gebyr opłata prowizja poplatek",
  tax: "vat gst steuer mwst ust mehrwertsteuer umsatzsteuer tva taxe iva impuesto imposta imposto btw moms mva alv podatek dph",
  discount: "disc dscnt rebate rabatt nachlass remise réduction descuento sconto desconto korting rabat sleva",
  refund: "rfnd erstattung remboursement reembolso rimborso terugbetaling zwrot",
  interest: "zins zinsen intérêt interés interessi juros rente",
  income: "earnings einkommen revenu renta reddito inkomen",
  revenue: "rev turnover takings erlös chiffre-d-affaires ingresos ricavi fatturato receita omzet",
  profit: "gewinn bénéfice beneficio utile lucro winst",
  expense: "expenditure spend spent dépense gasto spesa despesa uitgave",
  salary: "wage compensation remuneration gehalt lohn salaire salario sueldo stipendio salaris loon lön wynagrodzenie",
  bonus: "prämie",
  budget: "presupuesto orçamento begroting budżet rozpočet",
  rent: "miete loyer alquiler affitto aluguel huur hyra czynsz nájem",
  freight: "postage fracht porto",
  exchange: "fx wechselkurs kurs cambio koers wisselkoers",
  converted: "conversion equivalent umgerechnet contre-valeur controvalore",
  cents: "cent centime centavo céntimo centesimi pence pennies öre øre grosze rappen minor minor-unit",
  thousand: "tsd tausend milliers migliaia",
  lakh: "lac lacs",
  crore: "",
  million: "mn mln mio millionen millones milioni",
  billion: "bn bil bln mrd milliarden milliards",
};

/** Which of several such values it is. */
export const QUALIFIERS: Spellings = {
  first: "1st erste premier primer primo eerste",
  last: "latest letzte dernier dernière último ultima laatste",
  middle: "mid",
  start: "begin beginning since beginn anfang début inicio inizio aanvang",
  end: "finish until till ende bis fin fine fim einde slut",
  created:
    "creation added entered inserted erstellt angelegt erstellung créé creado creación creato creazione criado criação aangemaakt skapad utworzenia",
  updated:
    "upd modified modification changed edited aktualisiert geändert änderung modifié mise-à-jour actualizado modificado aggiornato atualizado gewijzigd",
  deleted: "removed gelöscht supprimé eliminado",
  registered:
    "registration signup signed-up joined enrolled enrolment registriert anmeldung inscription registro iscrizione",
  hired: "eintritt embauche contratación assunzione",
  released: "published publication launch veröffentlicht erscheinung lanzamiento",
  issued: "ausgestellt émission emisión emissione",
  booking:
    "booked posted posting buchung gebucht comptable comptabilisation contable contabile lançamento boeking boek " +
    "bokföring bokført bogført kirjaus księgowania zaúčtování",
  settled: "settlement cleared clearing",
  due: "deadline fällig fälligkeit échéance vencimiento scadenza vencimento verval förfall splatnosti",
  expiry: "expire expiration exp valid-until gültig-bis valable-jusqu-au válido-hasta geldig-tot ablauf caducidad",
  birth: "born geb geburt geboren naissance nacimiento nascita nascimento geboorte födelse urodzenia narození",
  death: "died dead deceased tod décès muerte morte",
  billing: "bill bill-to facturation facturación fatturazione abrechnung",
  shipping: "ship shipment ship-to dispatch despatch versand sendung expédition envío spedizione verzending wysyłka",
  delivery:
    "deliver deliv dlv lieferung liefer livraison entrega consegna levering leverans dostawa dostawy lever levering doręczenia",
  origin: "departure depart abfahrt abflug herkunft origine origen salida partenza vertrek",
  destination: "dest arrival arrive ziel ankunft arrivée destino llegada destinazione arrivo bestemming aankomst",
  source: "src quelle fuente fonte bron",
  net: "nett netto neto líquido excl excluding hors-taxe imponibile base-imponible ex-vat excl-vat excl-tax excluding-vat excluding-tax before-tax excl-btw ohne-mwst exkl-mwst exkl-moms sin-iva sem-iva iva-esclusa",
  gross:
    "brutto brut bruto lordo incl including ttc inc-vat incl-vat incl-tax including-vat including-tax incl-btw inkl-mwst inkl-moms con-iva com-iva iva-inclusa iva-incluido",
  minimum: "min lowest mindest mínimo",
  maximum: "max highest máximo",
  average: "avg mean durchschnitt moyenne promedio gemiddeld",
  previous: "prev prior old former vorher précédent anterior vorige",
  new: "neu nouveau nuevo nuovo nieuw",
  current: "aktuell actuel attuale huidig",
  original: "orig ursprünglich originale oorspronkelijk",
  foreign: "fremd étranger extranjera estera",
  planned: "scheduled sched expected estimated est forecast geplant prévu previsto",
  actual: "tatsächlich réel",
  primary: "main haupt",
  secondary: "alternate alternative alt",
  home: "private privat domicile",
  work: "office geschäftlich dienstlich bureau professionnel corporativo aziendale zakelijk",
  regular: "",
  overtime: "ot o-t überstunden heures-supplémentaires horas-extra straordinario overuren övertid nadgodziny",
  ytd: "year-to-date",
  federal: "fed",
  withheld: "withholding w-h wht retenue retención ritenuta",
  active: "enabled aktiv actif activo attivo ativo actief",
  annual: "yearly jährlich annuel anual",
  monthly: "monatlich mensuel mensual",
};

/** One word or phrase for several concepts. */
export const PHRASES: Spellings = {
  "first name":
    "fname forename given-name given christian-name vorname prénom nombre-de-pila voornaam förnamn fornavn etunimi imię jméno",
  "last name":
    "lname surname family-name nachname familienname zuname nom-de-famille apellido cognome sobrenome apelido achternaam efternamn etternavn efternavn sukunimi nazwisko příjmení",
  "user name": "login screen-name handle",
  "user id": "uid",
  "birth date": "dob birthday bday geburtstag",
  "value date": "wertstellung valutadatum valutatag rentedatum data-valuta valutadag",
  "booking date": "post-date buchungstag bokföringsdag",

  "unit price":
    "price-each pu einzelpreis stückpreis prix-unitaire precio-unitario prezzo-unitario preço-unitário stukprijs cena-jednostkowa",
  "purchase order": "po",
  "product number": "part-number part-no mpn art-nr art-no",
  "payment method": "zahlungsart zahlart forma-de-pago moyen-de-paiement betaalwijze tender",
  "counter account": "gegenkonto tegenrekening protiúčet contra-account offset-account contrapartida motkonto",

  "cost centre":
    "cost-center kostenstelle kst centre-de-coût centro-de-coste centro-de-costo centro-di-costo centro-de-custo kostenplaats kostnadsställe",
  "tax id": "tin ein nif cif nip cnpj cpf rfc cuit ust-id ust-idnr partita-iva p-iva codice-fiscale dič gstin",
  "tax amount": "cuota-iva",
  "purchase price": "ek ek-preis",
  "sale price": "vk vk-preis pvp",
  "ledger account": "sachkonto",
  "journal entry": "je",
  "quantity stock": "qoh qté-en-stock quantité-en-stock cantidad-en-stock quantidade-em-estoque",
  "valid from": "gültig-ab valable-du valable-à-partir-du válido-desde valido-dal geldig-vanaf",
  "time zone": "tz",
  "fiscal year": "fy financial-year geschäftsjahr exercice ejercicio boekjaar",
  "serial number": "s-n",
  "planned origin": "etd",
};
