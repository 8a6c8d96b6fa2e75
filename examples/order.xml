<order id="PO-1042">
  <buyer>Corner Bakery</buyer>
  <line sku="RYE-25" qty="4"/>
  <line sku="SPELT-10" qty="12"/>
</order>
