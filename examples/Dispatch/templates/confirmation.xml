<confirmation order="%value order/@id%" total="%value total%">Thank you, %value order/buyer%.</confirmation>
