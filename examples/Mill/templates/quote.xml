<quote order="%value order/@id%" total="%value total%" currency="%value currency%">
%loop order/line%
  <line qty="%value @qty%" amount="%value amount%">%value name%</line>
%endloop%
%ifvar carriage%
  <carriage amount="%value carriage%"/>
%endif%
</quote>
