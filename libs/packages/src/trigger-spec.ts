import { field, fieldsOf, type Signature } from "@millrace/flow";

export const TRIGGER_SPEC = "pub.webtap:triggerSpec";

const optional = { optional: true } as const;

export const webtapControl = {
  reqUrl: field.string("The URL that is asked for. Change it to reroute the request."),
  reqVals: field.record("The arguments to send in place of the browser's.", optional),
  rspUrl: field.string("The URL that answered, if the request was redirected.", optional),
  rspVals: field.record("Values to return in place of the page.", optional),
  rspTemplate: field.string("The template that formats rspVals.", optional),
  rspTxt: field.string("HTML to return in place of the page.", optional),
  authUser: field.string("The user for HTTP authentication at the site.", optional),
  authPwd: field.string("That user's password.", optional),
  authUrl: field.string("The login goes only to URLs under this one. By default, reqUrl's site.", optional),
  mapImages: field.boolean("Whether images come through WebTap.", { default: true }),
  mapPage: field.boolean("Whether links lead back through WebTap.", { default: true }),
  mapJavascript: field.boolean("Whether URLs in scripts are mapped.", { default: false }),
  skipRules: field.boolean("Whether the rules that are still to run are left out.", { default: false }),
};

const fields = fieldsOf({
  WebtapData: field.record("reqUrl, and each argument of the query or the form."),
  WebtapControl: field.recordOf("Steers the request.", webtapControl),
  WebtapPage: field.record("The site's answer, once there is one.", {
    optional: true,
    fields: {
      status: field.string("The status code."),
      contentType: field.string("The media type.", optional),
      text: field.string("Of HTML, XML, JSON or plain text, as the site sent it.", optional),
    },
  }),
});

/** The signature of the services that WebTap runs before and after a request. */
export const triggerSpec: Signature = { input: { fields }, output: { fields } };
