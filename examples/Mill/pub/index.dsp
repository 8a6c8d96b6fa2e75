<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>The mill</title>
<h1>What would it cost?</h1>
<form>
  <label>Product
    <select name="sku"><option>RYE-25<option>WHEAT-25<option>SPELT-10</select>
  </label>
  <label>Sacks <input name="qty" type="number" min="1" value="%value qty null='4'%"></label>
  <button>Ask</button>
</form>
%ifvar sku%
  %invoke mill.catalog:price%
    <p>%value qty% × %value name% cost %value amount%.</p>
  %onerror%
    <p role="alert">%value errorMessage%</p>
  %endinvoke%
%endif%
</html>
