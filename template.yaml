AWSTemplateFormatVersion: "2010-09-09"
Transform: AWS::Serverless-2016-10-31
Description: Birthmark, a shop that sells brand identities made from birth data

# The sandbox reads this file too, for its routes, functions, settings, table, queues and schedules.

Parameters:
  Stage:
    Type: String
    Default: dev
    AllowedPattern: "[a-z][a-z0-9-]{0,19}"
    Description: Secrets are read from SSM under /birthmark/<Stage>/
  MailFrom:
    Type: String
    AllowedPattern: '[^@\s<>]+@[^@\s<>]+'
    ConstraintDescription: must be a bare address that SES has verified; set it in samconfig.toml
    Description: The sender of receipts and sign-in mail, verified in SES in this region
  AlarmEmail:
    Type: String
    Default: ""
    Description: Subscribed to the alarm topic, if given
  Writer:
    Type: String
    Default: claude
    AllowedValues: [claude, offline]
  Images:
    Type: String
    Default: bedrock
    AllowedValues: [bedrock, offline]
  SynthesisModel:
    Type: String
    Default: claude-sonnet-5-5
  LightModel:
    Type: String
    Default: claude-haiku-5-5
  ClaudeWorkspace:
    Type: String
    Default: ""
    Description: The Anthropic workspace's id, for a key that reaches several
  ImageModel:
    Type: String
    Default: stability.stable-image-core-v1:1
  ImageRegion:
    Type: String
    Default: us-west-2
  MeterFreeAllowances:
    Type: String
    Default: "true"
    AllowedValues: ["true", "false"]
  BriefTeaser:
    Type: String
    Default: ""
    Description: A line added to the Monthly Content Brief
  AllowedOrigins:
    Type: String
    Default: ""
    Description: Other front ends that may call the API, comma-separated
  RequestsPerSecond:
    Type: Number
    Default: 100
    MinValue: 1
  RequestBurst:
    Type: Number
    Default: 200
    MinValue: 1
  WorkerConcurrency:
    Type: Number
    Default: 5
    MinValue: 2
    Description: The most jobs run at once from each of the ordinary and priority queues
  BriefConcurrency:
    Type: Number
    Default: 2
    MinValue: 2
    Description: The most monthly briefs written at once; allow one for every 2,000 subscribers
  ErrandConcurrency:
    Type: Number
    Default: 2
    MinValue: 2
    Description: The most mails, refunds and cancellations handled at once
  LogRetentionDays:
    Type: Number
    Default: 30
    AllowedValues: [7, 14, 30, 60, 90, 180, 365]
  Tracing:
    Type: String
    Default: "false"
    AllowedValues: ["true", "false"]
    Description: Send traces to X-Ray, without replies or the text of errors
  CloudFront:
    Type: String
    Default: "false"
    AllowedValues: ["true", "false"]
    Description: Serve the site through CloudFront, which caches /static/*
  DomainName:
    Type: String
    Default: ""
    Description: A custom domain, such as shop.example.com
  CertificateArn:
    Type: String
    Default: ""
    Description: An ACM certificate for DomainName, in this region or, with CloudFront, in us-east-1
  HostedZoneId:
    Type: String
    Default: ""
    Description: The Route 53 zone of DomainName, if the stack should write its record
  AppEvents:
    Type: String
    Default: "false"
    AllowedValues: ["true", "false"]
    Description: Tell your other apps, through EventBridge, when what an account may do has changed
  RestoredTable:
    Type: String
    Default: ""
    AllowedPattern: "([A-Za-z0-9_.-]{3,255})?"
    Description: The name of a table restored from a backup, to use in place of the stack's own

Rules:
  DomainNeedsCertificate:
    RuleCondition: !Not [!Equals [!Ref DomainName, ""]]
    Assertions:
      - Assert: !Not [!Equals [!Ref CertificateArn, ""]]
        AssertDescription: DomainName needs CertificateArn

Conditions:
  IsRestored: !Not [!Equals [!Ref RestoredTable, ""]]
  HasAlarmEmail: !Not [!Equals [!Ref AlarmEmail, ""]]
  HasDomain: !Not [!Equals [!Ref DomainName, ""]]
  HasTracing: !Equals [!Ref Tracing, "true"]
  HasAppEvents: !Equals [!Ref AppEvents, "true"]
  HasCdn: !Equals [!Ref CloudFront, "true"]
  HasApiDomain: !And [!Condition HasDomain, !Not [!Condition HasCdn]]
  HasZone: !And [!Condition HasDomain, !Not [!Equals [!Ref HostedZoneId, ""]]]

Globals:
  Function:
    Runtime: python3.13
    Architectures: [x86_64]
    Handler: app.handler
    MemorySize: 1024
    Timeout: 28  # API Gateway gives up at 30
    LoggingConfig: {LogGroup: !Ref Logs}
    Tracing: !If [HasTracing, Active, PassThrough]
    Environment:
      Variables:
        DEPLOYMENT: !Sub ${AWS::StackName}-${AWS::AccountId}-${AWS::Region}
        TABLE_NAME: !If [IsRestored, !Ref RestoredTable, !Ref Table]
        STACK_TABLE: !Ref Table
        BUCKET_NAME: !Ref Bucket
        JOBS_QUEUE_URL: !Ref JobsQueue
        PRIORITY_QUEUE_URL: !Ref PriorityQueue
        BRIEFS_QUEUE_URL: !Ref BriefsQueue
        ERRANDS_QUEUE_URL: !Ref ErrandsQueue
        PARAMETER_PATH: !Sub /birthmark/${Stage}
        MAIL_FROM: !Ref MailFrom
        WRITER: !Ref Writer
        IMAGES: !Ref Images
        SYNTHESIS_MODEL: !Ref SynthesisModel
        LIGHT_MODEL: !Ref LightModel
        IMAGE_MODEL: !Ref ImageModel
        IMAGE_REGION: !Ref ImageRegion
        METER_FREE_ALLOWANCES: !Ref MeterFreeAllowances
        BRIEF_TEASER: !Ref BriefTeaser
        ALLOWED_ORIGINS: !Ref AllowedOrigins
        CLAUDE_WORKSPACE: !Ref ClaudeWorkspace
        MAIL_CONFIGURATION: !Ref MailConfiguration
        CLOUDFRONT: !Ref CloudFront
        CDN_PROOF: !If [HasCdn, !Sub "{{resolve:secretsmanager:${CdnProof}}}", ""]
        BRIEF_MAIL_CONFIGURATION: !Ref BriefMailConfiguration
        QUEUE_CONCURRENCIES: !Sub ${WorkerConcurrency} ${WorkerConcurrency} ${BriefConcurrency} ${ErrandConcurrency}
        EVENT_BUS: !If [HasAppEvents, !Ref AppEventBus, ""]
        TRACING: !Ref Tracing
        POWERTOOLS_TRACER_CAPTURE_RESPONSE: "false"
        POWERTOOLS_TRACER_CAPTURE_ERROR: "false"
        POWERTOOLS_SERVICE_NAME: !Ref AWS::StackName
        POWERTOOLS_METRICS_NAMESPACE: Birthmark

Resources:
  # ---- Data

  # It stays in the stack beside a restored table, so CloudFormation deletes and replaces neither.
  Table:
    Type: AWS::DynamoDB::Table
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      BillingMode: PAY_PER_REQUEST
      AttributeDefinitions:
        - {AttributeName: pk, AttributeType: S}
        - {AttributeName: sk, AttributeType: S}
        - {AttributeName: due_pk, AttributeType: S}
        - {AttributeName: due_at, AttributeType: "N"}
        - {AttributeName: changed_pk, AttributeType: "N"}
        - {AttributeName: changed_at, AttributeType: "N"}
      KeySchema:
        - {AttributeName: pk, KeyType: HASH}
        - {AttributeName: sk, KeyType: RANGE}
      GlobalSecondaryIndexes:
        - IndexName: due
          KeySchema:
            - {AttributeName: due_pk, KeyType: HASH}
            - {AttributeName: due_at, KeyType: RANGE}
          Projection: {ProjectionType: KEYS_ONLY}
        - IndexName: changed
          KeySchema:
            - {AttributeName: changed_pk, KeyType: HASH}
            - {AttributeName: changed_at, KeyType: RANGE}
          Projection: {ProjectionType: KEYS_ONLY}
      TimeToLiveSpecification: {AttributeName: expires, Enabled: true}
      PointInTimeRecoverySpecification: {PointInTimeRecoveryEnabled: true}

  # Not versioned, so that erasing an account really removes its files.
  Bucket:
    Type: AWS::S3::Bucket
    DeletionPolicy: RetainExceptOnCreate
    UpdateReplacePolicy: Retain
    Properties:
      PublicAccessBlockConfiguration:
        BlockPublicAcls: true
        BlockPublicPolicy: true
        IgnorePublicAcls: true
        RestrictPublicBuckets: true
      BucketEncryption:
        ServerSideEncryptionConfiguration: [{ServerSideEncryptionByDefault: {SSEAlgorithm: AES256}}]
      # Any origin, since the site's own depends on this bucket. An upload needs a signed form, and no cookie.
      CorsConfiguration:
        CorsRules: [{AllowedMethods: [POST], AllowedOrigins: ["*"], MaxAge: 3600}]
      # The sweep deletes originals sooner. Old versions exist only if somebody turns versioning on.
      LifecycleConfiguration:
        Rules:
          - {Id: originals, Status: Enabled, Prefix: incoming/, ExpirationInDays: 1, NoncurrentVersionExpiration: {NoncurrentDays: 1}}
          - {Id: downloads, Status: Enabled, Prefix: outgoing/, ExpirationInDays: 1, NoncurrentVersionExpiration: {NoncurrentDays: 1}}
          - {Id: sent-mail, Status: Enabled, Prefix: journal/sent/, ExpirationInDays: 400, NoncurrentVersionExpiration: {NoncurrentDays: 1}}
          - {Id: deleted-photos, Status: Enabled, Prefix: photos/, NoncurrentVersionExpiration: {NoncurrentDays: 1}}

  BucketPolicy:
    Type: AWS::S3::BucketPolicy
    Properties:
      Bucket: !Ref Bucket
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Deny
            Principal: "*"
            Action: s3:*
            Resource: [!GetAtt Bucket.Arn, !Sub "${Bucket.Arn}/*"]
            Condition: {Bool: {aws:SecureTransport: "false"}}

  # ---- Queues. A message stays hidden for six times its worker's timeout.

  JobsQueue:
    Type: AWS::SQS::Queue
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      VisibilityTimeout: 1800
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt DeadLetterQueue.Arn, maxReceiveCount: 5}

  PriorityQueue:
    Type: AWS::SQS::Queue
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      VisibilityTimeout: 1800
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt DeadLetterQueue.Arn, maxReceiveCount: 5}

  BriefsQueue:
    Type: AWS::SQS::Queue
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      VisibilityTimeout: 1800
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt DeadLetterQueue.Arn, maxReceiveCount: 5}

  ErrandsQueue:
    Type: AWS::SQS::Queue
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      VisibilityTimeout: 720
      SqsManagedSseEnabled: true
      RedrivePolicy: {deadLetterTargetArn: !GetAtt DeadLetterQueue.Arn, maxReceiveCount: 5}

  DeadLetterQueue:
    Type: AWS::SQS::Queue
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      MessageRetentionPeriod: 1209600
      SqsManagedSseEnabled: true

  # The stack makes it, because EventBridge drops events for a bus that does not exist, and reports no error.
  AppEventBus:
    Type: AWS::Events::EventBus
    Condition: HasAppEvents
    Properties:
      Name: !Ref AWS::StackName

  # An address that bounced is not mailed again. One that complained still gets its codes and receipts.
  MailConfiguration:
    Type: AWS::SES::ConfigurationSet
    Properties:
      SuppressionOptions: {SuppressedReasons: [BOUNCE]}
      ReputationOptions: {ReputationMetricsEnabled: true}

  BriefMailConfiguration:
    Type: AWS::SES::ConfigurationSet
    Properties:
      SuppressionOptions: {SuppressedReasons: [BOUNCE, COMPLAINT]}
      ReputationOptions: {ReputationMetricsEnabled: true}

  # ---- The API, and the ways to it

  Api:
    Type: AWS::Serverless::HttpApi
    Properties:
      DefaultRouteSettings:
        ThrottlingRateLimit: !Ref RequestsPerSecond
        ThrottlingBurstLimit: !Ref RequestBurst
      # The route's key and not the path, which can hold a token.
      AccessLogSettings:
        DestinationArn: !GetAtt AccessLogs.Arn
        Format: >-
          {"request_id": "$context.requestId", "route": "$context.routeKey", "status": "$context.status",
          "latency_ms": "$context.responseLatency", "integration_status": "$context.integrationStatus"}

  # A parameter, because the API depends on the functions and so cannot be in their environment.
  SiteUrl:
    Type: AWS::SSM::Parameter
    Properties:
      Name: !Sub /birthmark/${Stage}/site-url
      Type: String
      Value: !If
        - HasDomain
        - !Sub https://${DomainName}
        - !If
          - HasCdn
          - !Sub https://${Distribution.DomainName}
          - !Sub https://${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}

  # The API refuses a forwarded Host, so the viewer's host and address travel in headers of their own.
  ViewerHeaders:
    Type: AWS::CloudFront::Function
    Condition: HasCdn
    Properties:
      Name: !Sub ${AWS::StackName}-${AWS::Region}
      AutoPublish: true
      FunctionConfig: {Comment: Passes on the viewer's host and address, Runtime: cloudfront-js-2.0}
      FunctionCode: |
        function handler(event) {
          var headers = event.request.headers;
          headers['x-viewer-host'] = {value: headers.host.value};
          headers['x-viewer-address'] = {value: event.viewer.ip};
          return event.request;
        }

  # CloudFront sends it with each request, since the API's own address stays open.
  CdnProof:
    Type: AWS::SecretsManager::Secret
    Condition: HasCdn
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      GenerateSecretString: {ExcludePunctuation: true, PasswordLength: 40}

  Distribution:
    Type: AWS::CloudFront::Distribution
    Condition: HasCdn
    Metadata:
      cfn-lint: {config: {ignore_checks: [W1030]}}  # the empty default cannot get here: see Rules
    Properties:
      DistributionConfig:
        Enabled: true
        HttpVersion: http2and3
        Aliases: !If [HasDomain, [!Ref DomainName], !Ref AWS::NoValue]
        ViewerCertificate: !If
          - HasDomain
          - {AcmCertificateArn: !Ref CertificateArn, SslSupportMethod: sni-only, MinimumProtocolVersion: TLSv1.2_2021}
          - !Ref AWS::NoValue
        Origins:
          - Id: api
            DomainName: !Sub ${Api}.execute-api.${AWS::Region}.${AWS::URLSuffix}
            CustomOriginConfig: {OriginProtocolPolicy: https-only, OriginSSLProtocols: [TLSv1.2]}
            # The stack's id ends in a random UUID, which only this account can read.
            OriginCustomHeaders: [{HeaderName: x-cdn-proof, HeaderValue: !Sub "{{resolve:secretsmanager:${CdnProof}}}"}]
        DefaultCacheBehavior:
          TargetOriginId: api
          ViewerProtocolPolicy: redirect-to-https
          AllowedMethods: [GET, HEAD, OPTIONS, PUT, PATCH, POST, DELETE]
          CachePolicyId: 4135ea2d-6df8-44a3-9df3-4b5a84be39ad  # CachingDisabled
          OriginRequestPolicyId: b689b0a8-53d0-40ab-baf2-68738e2966ac  # AllViewerExceptHostHeader
          FunctionAssociations: [{EventType: viewer-request, FunctionARN: !GetAtt ViewerHeaders.FunctionARN}]
        CacheBehaviors:
          - PathPattern: /static/*
            TargetOriginId: api
            ViewerProtocolPolicy: redirect-to-https
            CachePolicyId: 658327ea-f89d-4fab-a63d-7e88639e58f6  # CachingOptimized
        # Errors would otherwise be kept for ten seconds, and one visitor's 404 shown to the next.
        CustomErrorResponses:
          - {ErrorCode: 404, ErrorCachingMinTTL: 0}
          - {ErrorCode: 500, ErrorCachingMinTTL: 0}
          - {ErrorCode: 503, ErrorCachingMinTTL: 0}

  Domain:
    Type: AWS::ApiGatewayV2::DomainName
    Condition: HasApiDomain
    Metadata:
      cfn-lint: {config: {ignore_checks: [W1030]}}  # the empty default cannot get here: see Rules
    Properties:
      DomainName: !Ref DomainName
      DomainNameConfigurations:
        - {CertificateArn: !Ref CertificateArn, EndpointType: REGIONAL, SecurityPolicy: TLS_1_2}

  DomainMapping:
    Type: AWS::ApiGatewayV2::ApiMapping
    Condition: HasApiDomain
    Properties:
      ApiId: !Ref Api
      DomainName: !Ref Domain
      Stage: !Ref Api.Stage

  DomainRecord:
    Type: AWS::Route53::RecordSet
    Condition: HasZone
    Properties:
      HostedZoneId: !Ref HostedZoneId
      Name: !Ref DomainName
      Type: A
      AliasTarget:
        DNSName: !If [HasCdn, !GetAtt Distribution.DomainName, !GetAtt Domain.RegionalDomainName]
        HostedZoneId: !If [HasCdn, Z2FDTNDATAQYW2, !GetAtt Domain.RegionalHostedZoneId]  # CloudFront's own zone

  # ---- Libraries. The shop's own code and data are built into each function (layers/Makefile).

  CoreLayer:
    Type: AWS::Serverless::LayerVersion
    Metadata: {BuildMethod: makefile, BuildArchitecture: x86_64, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Powertools, PynamoDB, boto3 and msgspec
      LayerName: !Sub ${AWS::StackName}-core
      ContentUri: layers/core
      CompatibleRuntimes: [python3.13]
      RetentionPolicy: Delete

  TextLayer:
    Type: AWS::Serverless::LayerVersion
    Metadata: {BuildMethod: makefile, BuildArchitecture: x86_64, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Jinja2, Babel and Markdown
      LayerName: !Sub ${AWS::StackName}-text
      ContentUri: layers/text
      CompatibleRuntimes: [python3.13]
      RetentionPolicy: Delete

  StripeLayer:
    Type: AWS::Serverless::LayerVersion
    Metadata: {BuildMethod: makefile, BuildArchitecture: x86_64, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: The Stripe SDK
      LayerName: !Sub ${AWS::StackName}-stripe
      ContentUri: layers/stripe
      CompatibleRuntimes: [python3.13]
      RetentionPolicy: Delete

  ArtLayer:
    Type: AWS::Serverless::LayerVersion
    Metadata: {BuildMethod: makefile, BuildArchitecture: x86_64, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Ephemeris, colour, text shaping and rasterising
      LayerName: !Sub ${AWS::StackName}-art
      ContentUri: layers/art
      CompatibleRuntimes: [python3.13]
      RetentionPolicy: Delete

  PressLayer:
    Type: AWS::Serverless::LayerVersion
    Metadata: {BuildMethod: makefile, BuildArchitecture: x86_64, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: The Anthropic SDK, ReportLab and the office file libraries
      LayerName: !Sub ${AWS::StackName}-press
      ContentUri: layers/press
      CompatibleRuntimes: [python3.13]
      RetentionPolicy: Delete

  # ---- Permissions that several roles share

  ReadTable:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
            Resource:
              - !If [IsRestored, !Sub "arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${RestoredTable}", !GetAtt Table.Arn]
              - !If [IsRestored, !Sub "arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${RestoredTable}/index/due", !Sub "${Table.Arn}/index/due"]

  WriteTable:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [dynamodb:PutItem, dynamodb:DeleteItem, dynamodb:ConditionCheckItem]
            Resource: !If [IsRestored, !Sub "arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${RestoredTable}", !GetAtt Table.Arn]

  # For functions that otherwise only read. A guest's visit keeps their unbought previews from being removed.
  NoteVisits:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: dynamodb:PutItem
            Resource: !If [IsRestored, !Sub "arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${RestoredTable}", !GetAtt Table.Arn]
            Condition: {"ForAllValues:StringLike": {"dynamodb:LeadingKeys": ["visit#*"]}}

  SendJobs:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: sqs:SendMessage
            Resource: [!GetAtt JobsQueue.Arn, !GetAtt PriorityQueue.Arn, !GetAtt BriefsQueue.Arn, !GetAtt ErrandsQueue.Arn]

  SendMail:
    Type: AWS::IAM::ManagedPolicy
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: ses:SendRawEmail
            Resource:
              - !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:identity/*
              - !Sub arn:${AWS::Partition}:ses:${AWS::Region}:${AWS::AccountId}:configuration-set/*
            Condition: {StringEquals: {ses:FromAddress: !Ref MailFrom}}

  # X-Ray has no resources to name.
  SendTraces:
    Type: AWS::IAM::ManagedPolicy
    Condition: HasTracing
    Properties:
      PolicyDocument:
        Version: "2012-10-17"
        Statement:
          - Effect: Allow
            Action: [xray:PutTraceSegments, xray:PutTelemetryRecords]
            Resource: "*"

  # ---- Functions. A GET route does not take HEAD, so each has a HEAD route beside it.

  StorefrontFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Pages, static files and the catalog
      CodeUri: functions/storefront
      Layers: [!Ref CoreLayer, !Ref TextLayer]
      Policies:
        - !Ref NoteVisits
        - !Ref ReadTable
      Events:
        Home: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /}}
        Brand: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/brands/{brand_id}"}}
        Designs: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/brands/{brand_id}/designs"}}
        Design: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/brands/{brand_id}/designs/{design_id}"}}
        Template: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/brands/{brand_id}/templates/{template_id}"}}
        Blueprint: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /blueprint}}
        Posts: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/brands/{brand_id}/posts"}}
        Post: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/posts/{post_id}"}}
        Studio: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /studio}}
        Account: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /account}}
        SignIn: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /sign-in}}
        Unsubscribe: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /unsubscribe}}
        Shared: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/shared/{token}"}}
        Terms: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /terms}}
        Privacy: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /privacy}}
        Refunds: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /refunds}}
        Contact: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /contact}}
        Robots: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /robots.txt}}
        Sitemap: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /sitemap.xml}}
        Static: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/static/{proxy+}"}}
        Catalog: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/catalog}}
        OpenApi: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/openapi.json}}
        # This takes HEAD for the routes above.
        AnythingElse: {Type: HttpApi, Properties: {ApiId: !Ref Api}}

  AccountsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Sign-in, export and erasure
      CodeUri: functions/accounts
      Layers: [!Ref CoreLayer, !Ref TextLayer]
      Policies:
        - !Ref ReadTable
        - !Ref WriteTable
        - !Ref SendJobs
        - !Ref SendMail
        - Statement:
            - Effect: Allow
              Action: s3:PutObject
              Resource: !Sub ${Bucket.Arn}/journal/erased/*
            - Effect: Allow
              Action: ssm:GetParameter
              Resource:
                - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/birthmark/${Stage}/site-url
      Events:
        SignIn: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/sign-in}}
        Confirm: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/sign-in/confirm}}
        SignOut: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/sign-out}}
        Erase: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/account/erase}}
        Unsubscribe: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /unsubscribe}}
        Account: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/account}}
        AccountHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /api/account}}
        Preferences: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/account}}
        Export: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/account/export}}
        ExportHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /api/account/export}}
        ReceiptEmail: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/account/receipt-email"}}
        NotMine: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/account/not-mine"}}
        Waiting: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/account/waiting"}}
        ChangeEmail: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/account/email"}}
        ConfirmEmail: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/account/email/confirm"}}
        Ledger: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/ledger}}
        LedgerHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /api/ledger}}

  BrandsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Charts, previews and the buyer's brands
      CodeUri: functions/brands
      MemorySize: 1769
      Layers: [!Ref CoreLayer, !Ref TextLayer, !Ref ArtLayer]
      Policies:
        - !Ref ReadTable
        - !Ref WriteTable
        - !Ref SendJobs
        - Statement:
            - Effect: Allow
              Action: s3:PutObject
              Resource: !Sub ${Bucket.Arn}/*
      Events:
        Places: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/places}}
        PlacesHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /api/places}}
        Chart: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/chart}}
        List: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/brands}}
        ListHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /api/brands}}
        Create: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/brands}}
        Show: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}"}}
        ShowHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}"}}
        Delete: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: "/api/brands/{brand_id}"}}
        Concepts: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/concepts"}}
        ConceptsHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/concepts"}}
        Edit: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/brands/{brand_id}/edits"}}
        Subjects: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/subjects"}}
        SubjectsHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/subjects"}}
        Editor: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/editor"}}
        EditorHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/editor"}}
        Drafts: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/drafts/{picture_name}"}}
        DraftsHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/drafts/{picture_name}"}}
        Words: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/words"}}
        WordsHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/words"}}
        Versions: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/versions"}}
        VersionsHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/versions"}}
        VersionLogo: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/versions/{version}/logo/{variant}"}}
        VersionLogoHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/versions/{version}/logo/{variant}"}}
        LogoVariant: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/downloads/logo/{variant}"}}
        LogoVariantHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/downloads/logo/{variant}"}}
        Briefs: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/briefs"}}
        BriefsHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/briefs"}}
        Restore: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/brands/{brand_id}/restorations"}}
        Place: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/brands/{brand_id}/placements"}}
        Share: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/brands/{brand_id}/share"}}
        Unshare: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: "/api/brands/{brand_id}/share"}}

  CheckoutFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Stripe Checkout, the return from it, and the portal
      CodeUri: functions/checkout
      Layers: [!Ref CoreLayer, !Ref TextLayer, !Ref StripeLayer]
      Policies:
        - !Ref ReadTable
        - !Ref WriteTable
        - !Ref SendJobs
        - Statement:
            - Effect: Allow
              Action: ssm:GetParameter
              Resource:
                - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/birthmark/${Stage}/stripe-secret-key
                - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/birthmark/${Stage}/stripe-sync
                - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/birthmark/${Stage}/site-url
      Events:
        Checkout: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/checkout}}
        Check: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/checkout/check}}
        PortalReturn: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /checkout/portal-return}}
        PortalReturnHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /checkout/portal-return}}
        Portal: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/portal}}
        Buy: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/buy/{product}"}}
        BuyHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/buy/{product}"}}
        Return: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /checkout/return}}
        ReturnHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /checkout/return}}

  WebhookFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Stripe's events
      CodeUri: functions/webhook
      Layers: [!Ref CoreLayer, !Ref StripeLayer]
      Policies:
        - !Ref ReadTable
        - !Ref WriteTable
        - !Ref SendJobs
        - Statement:
            - Effect: Allow
              Action: ssm:GetParameter
              Resource:
                - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/birthmark/${Stage}/stripe-secret-key
                - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/birthmark/${Stage}/stripe-webhook-secrets
      FunctionUrlConfig: {AuthType: NONE}  # the signature is the authentication
      Events:
        Stripe: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /webhooks/stripe}}

  EntitlementFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: What the visitor may do
      CodeUri: functions/entitlement
      Layers: [!Ref CoreLayer]
      Policies:
        - !Ref NoteVisits
        - !Ref ReadTable
      Events:
        Entitlement: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/entitlement}}
        EntitlementHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /api/entitlement}}

  AppsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Access and credits, for the operator's other apps
      CodeUri: functions/apps
      Layers: [!Ref CoreLayer, !Ref TextLayer]
      Policies:
        - !Ref SendJobs
        # It cannot read a brand, which holds the birth data, or write a key.
        - Statement:
            - Effect: Allow
              Action: [dynamodb:GetItem, dynamodb:BatchGetItem, dynamodb:Query]
              Resource: !If [IsRestored, !Sub "arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${RestoredTable}", !GetAtt Table.Arn]
              Condition: {"ForAllValues:StringLike": {"dynamodb:LeadingKeys": [app_keys, restoration, "account#*", "backlog#*", "email#*", "order#*"]}}
            - Effect: Allow
              Action: [dynamodb:PutItem, dynamodb:DeleteItem]
              Resource: !If [IsRestored, !Sub "arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${RestoredTable}", !GetAtt Table.Arn]
              Condition: {"ForAllValues:StringLike": {"dynamodb:LeadingKeys": ["account#*", "backlog#*", "email#*"]}}
      Events:
        Check: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/apps/entitlement}}
        Reserve: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/apps/holds}}
        Capture: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/apps/holds/{hold_id}/capture"}}
        Release: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/apps/holds/{hold_id}/release"}}

  DownloadsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Short-lived links to files, signed after the check
      CodeUri: functions/downloads
      Layers: [!Ref CoreLayer]
      Policies:
        - !Ref NoteVisits
        - !Ref ReadTable
        - Statement:
            - Effect: Allow
              Action: dynamodb:PutItem
              Resource: !If [IsRestored, !Sub "arn:${AWS::Partition}:dynamodb:${AWS::Region}:${AWS::AccountId}:table/${RestoredTable}", !GetAtt Table.Arn]
              Condition: {"ForAllValues:StringLike": {"dynamodb:LeadingKeys": ["downloads#*"]}}
            - Effect: Allow
              Action: s3:GetObject
              Resource: !Sub ${Bucket.Arn}/*
      Events:
        Download: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/downloads/{asset}"}}
        DownloadHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/downloads/{asset}"}}
        Picture: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/pictures/{asset}"}}
        PictureHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/pictures/{asset}"}}
        Site: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/site"}}
        SiteHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/site"}}
        SitePage: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/site/{name}"}}
        SitePageHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/site/{name}"}}
        SitePart: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/site/{folder}/{name}"}}
        SitePartHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/site/{folder}/{name}"}}
        Photo: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/feed/photos/{slot}"}}
        PhotoHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/feed/photos/{slot}"}}
        Feed: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/feed/export}}
        FeedHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /api/feed/export}}
        Upload: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/uploads/{upload_id}"}}
        UploadHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/uploads/{upload_id}"}}
        Grid: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/blueprint/grid}}
        GridHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /api/blueprint/grid}}
        Shared: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/shared/{token}"}}
        SharedHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/shared/{token}"}}

  ActionsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Metered requests
      CodeUri: functions/actions
      Layers: [!Ref CoreLayer, !Ref TextLayer]
      Policies:
        - !Ref ReadTable
        - !Ref WriteTable
        - !Ref SendJobs
        - Statement:
            - Effect: Allow
              Action: s3:PutObject  # it only signs the form, and the browser posts it
              Resource: !Sub ${Bucket.Arn}/incoming/*
      Events:
        Regenerate: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/brands/{brand_id}/regenerations"}}
        Marks: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/brands/{brand_id}/marks"}}
        Retry: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/brands/{brand_id}/retries"}}
        WriteDocument: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/documents}}
        EditDocument: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/documents/{document_id}"}}
        SendMessage: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/messages}}
        MakeBlueprint: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/blueprint}}
        MakePhoto: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/feed/photos}}
        OrderFeed: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/feed/order}}
        ExportFeed: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/feed/export}}
        BrandFeed: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/feed/brand}}
        Posts: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/posts}}
        PostsHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /api/posts}}
        ExportPosts: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/posts/export}}
        EndLinks: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/posts/end-links}}
        WritePosts: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/brands/{brand_id}/posts"}}
        NoteForPosts: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/brands/{brand_id}/posts/note"}}
        BeginUpload: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: /api/uploads}}
        EndUpload: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/uploads/{upload_id}/finish"}}
        MoveFocus: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/uploads/{upload_id}"}}
        RemoveUpload: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: "/api/uploads/{upload_id}"}}
        Uploads: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/uploads}}
        UploadsHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /api/uploads}}
        Job: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/jobs/{job_id}"}}
        JobHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/jobs/{job_id}"}}
        Documents: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/documents}}
        DocumentsHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /api/documents}}
        Messages: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/messages}}
        MessagesHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /api/messages}}
        Blueprint: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/blueprint}}
        BlueprintHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /api/blueprint}}

  DesignsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Templates, saved designs, and their pictures and files
      CodeUri: functions/designs
      MemorySize: 1769
      Layers: [!Ref CoreLayer, !Ref TextLayer, !Ref ArtLayer, !Ref PressLayer]
      Policies:
        - !Ref ReadTable
        - !Ref WriteTable
        - !Ref SendJobs  # only the event of a change of access
        - Statement:
            - Effect: Allow
              Action: s3:GetObject
              Resource: [!Sub "${Bucket.Arn}/photos/*", !Sub "${Bucket.Arn}/accounts/*", !Sub "${Bucket.Arn}/outgoing/*"]
            - Effect: Allow
              Action: s3:PutObject
              Resource: !Sub ${Bucket.Arn}/outgoing/*
      Events:
        EditPost: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/posts/{post_id}"}}
        TryPost: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/posts/{post_id}/preview"}}
        PostPicture: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/posts/{post_id}/picture"}}
        PostPictureHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/posts/{post_id}/picture"}}
        SamplePost: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/posts/sample"}}
        SamplePostHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/posts/sample"}}
        PostsFile: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/exports/{job_id}"}}
        PostsFileHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/exports/{job_id}"}}
        LinkedPost: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/pictures/{name}"}}
        LinkedPostHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/pictures/{name}"}}
        Templates: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: /api/templates}}
        TemplatesHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: /api/templates}}
        TemplatePicture: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/templates/{template_id}/picture"}}
        TemplatePictureHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/templates/{template_id}/picture"}}
        Preview: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/brands/{brand_id}/design-previews"}}
        List: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/designs"}}
        ListHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/designs"}}
        Create: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/brands/{brand_id}/designs"}}
        Show: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/designs/{design_id}"}}
        ShowHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/designs/{design_id}"}}
        Change: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/brands/{brand_id}/designs/{design_id}"}}
        Delete: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: DELETE, Path: "/api/brands/{brand_id}/designs/{design_id}"}}
        Copy: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: POST, Path: "/api/brands/{brand_id}/designs/{design_id}/copies"}}
        Picture: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/designs/{design_id}/picture"}}
        PictureHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/designs/{design_id}/picture"}}
        File: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/brands/{brand_id}/designs/{design_id}/file"}}
        FileHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/brands/{brand_id}/designs/{design_id}/file"}}
        DocumentFile: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: GET, Path: "/api/documents/{document_id}/file"}}
        DocumentFileHead: {Type: HttpApi, Properties: {ApiId: !Ref Api, Method: HEAD, Path: "/api/documents/{document_id}/file"}}

  GenerateFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Writes, paints and prints what is owed
      CodeUri: functions/generate
      MemorySize: 2048
      Timeout: 300
      Layers: [!Ref CoreLayer, !Ref TextLayer, !Ref ArtLayer, !Ref PressLayer]
      Role: !GetAtt GenerateRole.Arn
      RecursiveLoop: Allow  # a job sends the next, and Lambda would drop about the 16th in a chain
      Events:
        Jobs:
          Type: SQS
          Properties:
            Queue: !GetAtt JobsQueue.Arn
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: !Ref WorkerConcurrency}
        Priority:
          Type: SQS
          Properties:
            Queue: !GetAtt PriorityQueue.Arn
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: !Ref WorkerConcurrency}
        Briefs:
          Type: SQS
          Properties:
            Queue: !GetAtt BriefsQueue.Arn
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: !Ref BriefConcurrency}

  # Written out, since the role that SAM makes for an SQS event may read every queue in the account.
  GenerateRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: sts:AssumeRole}]
      ManagedPolicyArns: [!Ref ReadTable, !Ref WriteTable, !Ref SendJobs, !If [HasTracing, !Ref SendTraces, !Ref AWS::NoValue]]
      Policies:
        - PolicyName: generate
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt Logs.Arn
              - Effect: Allow
                Action: [sqs:ReceiveMessage, sqs:DeleteMessage, sqs:GetQueueAttributes]
                Resource: [!GetAtt JobsQueue.Arn, !GetAtt PriorityQueue.Arn, !GetAtt BriefsQueue.Arn]
              - Effect: Allow
                Action: [s3:GetObject, s3:PutObject]
                Resource: !Sub ${Bucket.Arn}/*
              - Effect: Allow
                Action: s3:DeleteObject
                Resource: !Sub ${Bucket.Arn}/incoming/*
              - Effect: Allow
                Action: s3:ListBucket
                Resource: !GetAtt Bucket.Arn
              - Effect: Allow
                Action: ssm:GetParameter
                Resource:
                  - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/birthmark/${Stage}/anthropic-api-key
                  - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/birthmark/${Stage}/site-url
              - Effect: Allow
                Action: bedrock:InvokeModel
                Resource: !Sub arn:${AWS::Partition}:bedrock:${ImageRegion}::foundation-model/${ImageModel}

  ErrandsFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Mail, refunds, cancellations and erasing files
      CodeUri: functions/errands
      Timeout: 120
      Layers: [!Ref CoreLayer, !Ref TextLayer, !Ref StripeLayer]
      Role: !GetAtt ErrandsRole.Arn
      RecursiveLoop: Allow
      Events:
        Errands:
          Type: SQS
          Properties:
            Queue: !GetAtt ErrandsQueue.Arn
            BatchSize: 1
            FunctionResponseTypes: [ReportBatchItemFailures]
            ScalingConfig: {MaximumConcurrency: !Ref ErrandConcurrency}

  ErrandsRole:
    Type: AWS::IAM::Role
    Properties:
      AssumeRolePolicyDocument:
        Version: "2012-10-17"
        Statement: [{Effect: Allow, Principal: {Service: lambda.amazonaws.com}, Action: sts:AssumeRole}]
      ManagedPolicyArns: [!Ref ReadTable, !Ref WriteTable, !Ref SendJobs, !Ref SendMail, !If [HasTracing, !Ref SendTraces, !Ref AWS::NoValue]]
      Policies:
        - PolicyName: errands
          PolicyDocument:
            Version: "2012-10-17"
            Statement:
              - Effect: Allow
                Action: [logs:CreateLogStream, logs:PutLogEvents]
                Resource: !GetAtt Logs.Arn
              - Effect: Allow
                Action: [sqs:ReceiveMessage, sqs:DeleteMessage, sqs:GetQueueAttributes]
                Resource: [!GetAtt ErrandsQueue.Arn]
              - Effect: Allow
                Action: events:PutEvents
                Resource: !Sub arn:${AWS::Partition}:events:${AWS::Region}:${AWS::AccountId}:event-bus/${AWS::StackName}
              - Effect: Allow
                Action: s3:PutObject
                Resource: !Sub ${Bucket.Arn}/journal/*
              - Effect: Allow
                Action: s3:DeleteObject
                Resource: !Sub ${Bucket.Arn}/*
              - Effect: Allow
                Action: s3:ListBucket
                Resource: !GetAtt Bucket.Arn
              - Effect: Allow
                Action: ssm:GetParameter
                Resource:
                  - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/birthmark/${Stage}/stripe-secret-key
                  - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/birthmark/${Stage}/site-url

  MonthlyBriefFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Starts the Monthly Content Brief
      CodeUri: functions/monthly_brief
      Timeout: 120
      Layers: [!Ref CoreLayer]
      Policies:
        - !Ref ReadTable
        - !Ref WriteTable
        - !Ref SendJobs
      Events:
        Monthly: {Type: Schedule, Properties: {Schedule: "cron(0 9 1 * ? *)"}}

  SweepFunction:
    Type: AWS::Serverless::Function
    Metadata: {BuildMethod: makefile, ContextPath: layers, WorkingDirectory: layers}
    Properties:
      Description: Repairs whatever a lost webhook or message left undone
      CodeUri: functions/sweep
      Timeout: 240
      Layers: [!Ref CoreLayer, !Ref StripeLayer]
      Policies:
        - !Ref ReadTable
        - !Ref WriteTable
        - !Ref SendJobs
        - Statement:
            - Effect: Allow
              Action: ssm:GetParameter
              Resource:
                - !Sub arn:${AWS::Partition}:ssm:${AWS::Region}:${AWS::AccountId}:parameter/birthmark/${Stage}/stripe-secret-key
            - Effect: Allow
              Action: s3:ListBucket
              Resource: !GetAtt Bucket.Arn
            - Effect: Allow
              Action: s3:DeleteObject
              Resource: !Sub ${Bucket.Arn}/incoming/*
      # A run starts within 60 s and ends within 240 more, so runs do not overlap. Reserved concurrency
      # would do the same, but a new AWS account has none to spare.
      EventInvokeConfig: {MaximumEventAgeInSeconds: 60, MaximumRetryAttempts: 0}
      Events:
        Often: {Type: Schedule, Properties: {Schedule: rate(5 minutes)}}

  # ---- Watching it

  Logs:
    Type: AWS::Logs::LogGroup
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      LogGroupName: !Sub /aws/lambda/${AWS::StackName}
      RetentionInDays: !Ref LogRetentionDays

  # Under /aws/vendedlogs/, so that it does not count towards the size of the account's log delivery policy.
  AccessLogs:
    Type: AWS::Logs::LogGroup
    DeletionPolicy: Delete
    UpdateReplacePolicy: Delete
    Properties:
      LogGroupName: !Sub /aws/vendedlogs/${AWS::StackName}/access
      RetentionInDays: !Ref LogRetentionDays

  AlarmTopic:
    Type: AWS::SNS::Topic

  AlarmSubscription:
    Type: AWS::SNS::Subscription
    Condition: HasAlarmEmail
    Properties:
      TopicArn: !Ref AlarmTopic
      Protocol: email
      Endpoint: !Ref AlarmEmail

  DeadLettersAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A job's message failed five times and is in the dead-letter queue.
      Namespace: AWS/SQS
      MetricName: ApproximateNumberOfMessagesVisible
      Dimensions: [{Name: QueueName, Value: !GetAtt DeadLetterQueue.QueueName}]
      Statistic: Maximum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  WebhookFailedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A genuine Stripe event could not be settled. Stripe will send it again.
      Namespace: Birthmark
      MetricName: WebhookFailed
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  WebhookCrashedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The webhook function timed out or did not start.
      Namespace: AWS/Lambda
      MetricName: Errors
      Dimensions: [{Name: FunctionName, Value: !Ref WebhookFunction}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  WebhookRejectedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Many webhooks had a bad signature. The stored signing secret may be wrong.
      Namespace: Birthmark
      MetricName: WebhookRejected
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 5
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  UnmatchedPaymentAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A payment matched no account.
      Namespace: Birthmark
      MetricName: UnmatchedPayment
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  # Every sweep reports this number, so silence means that the sweep itself has stopped.
  PaidUndeliveredAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A paid brand has waited over 10 minutes or has failed, or the sweep is not running.
      Namespace: Birthmark
      MetricName: PaidUndelivered
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Maximum
      Period: 600
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: breaching
      AlarmActions: [!Ref AlarmTopic]

  SweepFailedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The sweep could not finish one of its repairs.
      Namespace: Birthmark
      MetricName: SweepFailed
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  OverdueErrandAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A refund, cancellation, erasure or mail has been owed for over an hour.
      Namespace: Birthmark
      MetricName: OverdueErrand
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  RefundGivenUpAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The shop owes a refund that Stripe cannot make, or that the bank keeps returning.
      Namespace: Birthmark
      MetricName: RefundGivenUp
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  CheckoutFailedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A buyer could not open a Checkout.
      Namespace: Birthmark
      MetricName: CheckoutFailed
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  ApiErrorsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: The API answered with server errors.
      Namespace: AWS/ApiGateway
      MetricName: 5xx
      Dimensions: [{Name: ApiId, Value: !Ref Api}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 5
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  ThrottlesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: Lambda refused to start a function in this account and region.
      Namespace: AWS/Lambda
      MetricName: Throttles
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  JobFailedAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A job failed after its last attempt.
      Namespace: Birthmark
      MetricName: JobFailed
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  MailBouncesAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: SES reviews an account when 5% of its mail bounces.
      Namespace: AWS/SES
      MetricName: Reputation.BounceRate
      Statistic: Maximum
      Period: 3600
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 0.03
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  MailComplaintsAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: SES reviews an account when 0.1% of its mail is reported as spam.
      Namespace: AWS/SES
      MetricName: Reputation.ComplaintRate
      Statistic: Maximum
      Period: 3600
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 0.0008
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  UnexpectedInvoiceAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: An invoice was paid that the shop did not sell.
      Namespace: Birthmark
      MetricName: UnexpectedInvoice
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  FraudWarningAlarm:
    Type: AWS::CloudWatch::Alarm
    Properties:
      AlarmDescription: A card's bank has reported a payment as fraud.
      Namespace: Birthmark
      MetricName: FraudWarning
      Dimensions: [{Name: service, Value: !Ref AWS::StackName}]
      Statistic: Sum
      Period: 300
      EvaluationPeriods: 1
      ComparisonOperator: GreaterThanOrEqualToThreshold
      Threshold: 1
      TreatMissingData: notBreaching
      AlarmActions: [!Ref AlarmTopic]

  Dashboard:
    Type: AWS::CloudWatch::Dashboard
    Properties:
      DashboardName: !Sub ${AWS::StackName}-${AWS::Region}
      DashboardBody: !Sub |
        {"widgets": [
          {"type": "alarm", "width": 24, "height": 3, "properties": {"title": "Alarms", "alarms": [
            "${DeadLettersAlarm.Arn}", "${WebhookFailedAlarm.Arn}", "${WebhookCrashedAlarm.Arn}",
            "${WebhookRejectedAlarm.Arn}", "${UnmatchedPaymentAlarm.Arn}", "${PaidUndeliveredAlarm.Arn}",
            "${SweepFailedAlarm.Arn}", "${OverdueErrandAlarm.Arn}", "${RefundGivenUpAlarm.Arn}",
            "${CheckoutFailedAlarm.Arn}",
            "${ApiErrorsAlarm.Arn}",
            "${ThrottlesAlarm.Arn}",
            "${JobFailedAlarm.Arn}",
            "${MailBouncesAlarm.Arn}",
            "${MailComplaintsAlarm.Arn}",
            "${UnexpectedInvoiceAlarm.Arn}",
            "${FraudWarningAlarm.Arn}"]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "Purchases", "region": "${AWS::Region}", "stat": "Sum", "period": 300, "metrics": [
              ["Birthmark", "PurchaseGranted", "service", "${AWS::StackName}"],
              ["Birthmark", "UnmatchedPayment", "service", "${AWS::StackName}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "Paid but undelivered", "region": "${AWS::Region}", "stat": "Maximum", "period": 300, "metrics": [
              ["Birthmark", "PaidUndelivered", "service", "${AWS::StackName}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "Failures", "region": "${AWS::Region}", "stat": "Sum", "period": 300, "metrics": [
              ["Birthmark", "WebhookFailed", "service", "${AWS::StackName}"],
              ["Birthmark", "WebhookRejected", "service", "${AWS::StackName}"],
              ["Birthmark", "JobFailed", "service", "${AWS::StackName}"],
              ["Birthmark", "SweepFailed", "service", "${AWS::StackName}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "Repairs by the sweep", "region": "${AWS::Region}", "stat": "Sum", "period": 300, "metrics": [
              ["Birthmark", "RepairedOrder", "service", "${AWS::StackName}"],
              ["Birthmark", "RepairedEvent", "service", "${AWS::StackName}"],
              ["Birthmark", "ResentJob", "service", "${AWS::StackName}"],
              ["Birthmark", "RetriedBuild", "service", "${AWS::StackName}"],
              ["Birthmark", "ReleasedHold", "service", "${AWS::StackName}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "Model cost, millionths of a dollar", "region": "${AWS::Region}", "stat": "Sum", "period": 300, "metrics": [
              ["Birthmark", "ModelCostMicroUsd", "service", "${AWS::StackName}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "Oldest message, seconds", "region": "${AWS::Region}", "stat": "Maximum", "period": 300, "metrics": [
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${JobsQueue.QueueName}"],
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${PriorityQueue.QueueName}"],
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${BriefsQueue.QueueName}"],
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${ErrandsQueue.QueueName}"],
              ["AWS/SQS", "ApproximateAgeOfOldestMessage", "QueueName", "${DeadLetterQueue.QueueName}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "Requests", "region": "${AWS::Region}", "stat": "Sum", "period": 300, "metrics": [
              ["AWS/ApiGateway", "Count", "ApiId", "${Api}"],
              ["AWS/ApiGateway", "4xx", "ApiId", "${Api}"],
              ["AWS/ApiGateway", "5xx", "ApiId", "${Api}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "Latency, p95", "region": "${AWS::Region}", "stat": "p95", "period": 300, "metrics": [
              ["AWS/ApiGateway", "Latency", "ApiId", "${Api}"]]}},
          {"type": "metric", "width": 8, "height": 6, "properties": {
            "title": "Job duration, p95", "region": "${AWS::Region}", "stat": "p95", "period": 300, "metrics": [
              ["AWS/Lambda", "Duration", "FunctionName", "${GenerateFunction}"]]}}
        ]}

Outputs:
  SiteUrl:
    Value: !GetAtt SiteUrl.Value
  WebhookUrl:
    Description: The webhook function's own URL, which API throttling does not touch
    Value: !GetAtt WebhookFunctionUrl.FunctionUrl
  DomainTarget:
    Condition: HasDomain
    Description: Where the custom domain's DNS record should point
    Value: !If [HasCdn, !GetAtt Distribution.DomainName, !GetAtt Domain.RegionalDomainName]
  AppEventBusName:
    Condition: HasAppEvents
    Value: !Ref AppEventBus
  DeadLetterQueueUrl:
    Value: !Ref DeadLetterQueue
  AlarmTopicArn:
    Value: !Ref AlarmTopic
  SettingsFunction:
    Description: A function whose environment holds the stage's settings
    Value: !Ref SweepFunction
