<?xml version="1.0" encoding="UTF-8"?>
<Lines>
  <Line><PONum>PO45000</PONum><VendorName>Placeholder Foods</VendorName><PartNo>PT-631B</PartNo><QtyOrd>317</QtyOrd><QtyRcvd>34</QtyRcvd><UnitPrc>27.4646</UnitPrc><ReqDate>2024-07-11</ReqDate></Line>
  <Line><PONum>PO45001</PONum><VendorName>Mockford Tools</VendorName><PartNo>PT-331C</PartNo><QtyOrd>442</QtyOrd><QtyRcvd>1</QtyRcvd><UnitPrc>28.8757</UnitPrc><ReqDate>2024-12-28</ReqDate></Line>
  <Line><PONum>PO45002</PONum><VendorName>Testville Paper</VendorName><PartNo>PT-416B</PartNo><QtyOrd>330</QtyOrd><QtyRcvd>3</QtyRcvd><UnitPrc>3.9820</UnitPrc><ReqDate>2024-09-16</ReqDate></Line>
  <Line><PONum>PO45003</PONum><VendorName>Demo Dairy</VendorName><PartNo>PT-605X</PartNo><QtyOrd>90</QtyOrd><QtyRcvd>17</QtyRcvd><UnitPrc>13.1613</UnitPrc><ReqDate>2024-04-14</ReqDate></Line>
  <Line><PONum>PO45004</PONum><VendorName>Demo Dairy</VendorName><PartNo>PT-579X</PartNo><QtyOrd>82</QtyOrd><QtyRcvd>35</QtyRcvd><UnitPrc>38.5093</UnitPrc><ReqDate>2024-07-28</ReqDate></Line>
  <Line><PONum>PO45005</PONum><VendorName>Mockford Tools</VendorName><PartNo>PT-895A</PartNo><QtyOrd>149</QtyOrd><QtyRcvd>23</QtyRcvd><UnitPrc>22.0176</UnitPrc><ReqDate>2024-04-24</ReqDate></Line>
  <Line><PONum>PO45006</PONum><VendorName>Placeholder Foods</VendorName><PartNo>PT-342X</PartNo><QtyOrd>216</QtyOrd><QtyRcvd>22</QtyRcvd><UnitPrc>30.8311</UnitPrc><ReqDate>2024-06-08</ReqDate></Line>
  <Line><PONum>PO45007</PONum><VendorName>Specimen Labs</VendorName><PartNo>PT-454B</PartNo><QtyOrd>62</QtyOrd><QtyRcvd>17</QtyRcvd><UnitPrc>31.3580</UnitPrc><ReqDate>2024-01-26</ReqDate></Line>
  <Line><PONum>PO45008</PONum><VendorName>Mockford Tools</VendorName><PartNo>PT-560X</PartNo><QtyOrd>326</QtyOrd><QtyRcvd>12</QtyRcvd><UnitPrc>14.2534</UnitPrc><ReqDate>2024-04-20</ReqDate></Line>
  <Line><PONum>PO45009</PONum><VendorName>Fictive Optics</VendorName><PartNo>PT-409C</PartNo><QtyOrd>414</QtyOrd><QtyRcvd>32</QtyRcvd><UnitPrc>22.6189</UnitPrc><ReqDate>2024-04-21</ReqDate></Line>
  <Line><PONum>PO45010</PONum><VendorName>Fictive Optics</VendorName><PartNo>PT-325A</PartNo><QtyOrd>76</QtyOrd><QtyRcvd>40</QtyRcvd><UnitPrc>10.6657</UnitPrc><ReqDate>2024-07-14</ReqDate></Line>
  <Line><PONum>PO45011</PONum><VendorName>Placeholder Foods</VendorName><PartNo>PT-139C</PartNo><QtyOrd>413</QtyOrd><QtyRcvd>34</QtyRcvd><UnitPrc>32.2183</UnitPrc><ReqDate>2024-03-18</ReqDate></Line>
</Lines>
