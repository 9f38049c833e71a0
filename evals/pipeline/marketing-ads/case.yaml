about: An advertising report. The table keeps the click rate as a fraction.
table: ad_days
files: [source.csv]
sources:
  day: [Day]
  campaign_name: [Campaign]
  impressions: ["Impr."]
  clicks: [Clicks]
  click_through_rate: [CTR]
  spend: [Cost]
  conversions: ["Conv."]
