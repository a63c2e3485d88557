// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {SandboxPermit2} from "./SandboxPermit2.sol";

/// @notice Stands in for x402's `x402ExactPermit2Proxy` in the sandbox and the tests. It lacks `settleWithPermit`.
/// @dev It is not for a real chain. Its code is placed at that proxy's address, so it has no constructor.
contract SandboxX402Proxy is ReentrancyGuardTransient {
    /// @dev Permit2 lets a spender choose the recipient, so the payer signs the recipient as a witness.
    struct Witness {
        address to;
        uint256 validAfter;
    }

    SandboxPermit2 public constant PERMIT2 = SandboxPermit2(0x000000000022D473030F116dDEE9F6B43aC78BA3);

    bytes32 private constant WITNESS_TYPEHASH = keccak256("Witness(address to,uint256 validAfter)");
    string private constant TYPE_END =
        "Witness witness)TokenPermissions(address token,uint256 amount)Witness(address to,uint256 validAfter)";

    event Settled();

    error InvalidAmount();
    error InvalidDestination();
    error InvalidOwner();
    error PaymentTooEarly();

    /// @notice Pays the whole permitted amount to the witness's recipient. Anyone may submit a payment.
    function settle(
        SandboxPermit2.Permit calldata permit,
        address owner,
        Witness calldata witness,
        bytes calldata signature
    ) external nonReentrant {
        require(permit.permitted.amount != 0, InvalidAmount());
        require(owner != address(0), InvalidOwner());
        require(witness.to != address(0), InvalidDestination());
        require(block.timestamp >= witness.validAfter, PaymentTooEarly());

        SandboxPermit2.Request memory request = SandboxPermit2.Request(witness.to, permit.permitted.amount);
        bytes32 witnessHash = keccak256(abi.encode(WITNESS_TYPEHASH, witness));
        PERMIT2.permitWitnessTransferFrom(permit, request, owner, witnessHash, TYPE_END, signature);
        emit Settled();
    }
}
