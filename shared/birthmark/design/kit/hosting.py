"""How a buyer puts the website online. The shop's pages read this, so it imports nothing heavy."""

from birthmark.i18n import N_

STEPS = (
    N_("On a computer, unzip the download. Your site is the folder called “website”."),
    N_("Make a free account at netlify.com, and sign in."),
    N_("Open app.netlify.com/drop and drag the folder onto the page. You get an address for your site."),
    N_(
        "On your brand’s page, add that address to your contact details as your website. Links that you "
        "share need it to show a picture."
    ),
    N_(
        "Download the site again, and drag the new folder onto your project’s “Deploys” page at Netlify. "
        "Do the same after any change."
    ),
)
OTHER_HOSTS = N_(
    "Any host for static sites works too, such as Cloudflare Pages. A domain of your own is optional, and is "
    "bought separately."
)
