about: Purchase order lines in XML.
table: purchase_lines
files: [source.xml]
sources:
  purchase_order: [PONum]
  supplier: [VendorName]
  part_number: [PartNo]
  quantity_ordered: [QtyOrd]
  quantity_received: [QtyRcvd]
  unit_price: [UnitPrc]
  required_by: [ReqDate]
