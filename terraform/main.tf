terraform {
  required_version = ">= 1.7"
  required_providers {
    aws = {
      source  = "hashicorp/aws"
      version = ">= 5.100, < 7"
    }
  }
}

provider "aws" {
  region = var.region
  default_tags {
    tags = { application = var.name }
  }
}

data "aws_caller_identity" "current" {}
data "aws_partition" "current" {}
data "aws_region" "current" {}

locals {
  account   = data.aws_caller_identity.current.account_id
  partition = data.aws_partition.current.partition
  region    = data.aws_region.current.id

  # Spelled out, because the functions and the state machine each need the other's ARN.
  function_arn_prefix = "arn:${local.partition}:lambda:${local.region}:${local.account}:function:${var.name}-"
  state_machine_arn   = "arn:${local.partition}:states:${local.region}:${local.account}:stateMachine:${var.name}"
}
