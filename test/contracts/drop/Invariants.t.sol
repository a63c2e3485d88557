// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ClaimCondition} from "../../../contracts/drop/ClaimTypes.sol";
import {Drop} from "../../../contracts/drop/Drop.sol";
import {Edition} from "../../../contracts/drop/Edition.sol";
import {VM} from "../support/Vm.sol";
import {DropTest, Terms} from "./DropTest.sol";
import {OnDrop, OnEdition} from "./Kinds.sol";

/// @notice Claims, redeems, burns and changes the terms at random. Its own account of the drop says whether each mint
/// must succeed, so a mint past a limit fails the run, and so does a fair one that is refused.
abstract contract DropInvariants is DropTest {
    struct Target {
        address addr;
        bytes4[] selectors;
    }

    uint256 internal minted;
    uint256 internal burned;
    uint256 internal cap;
    address[3] private _wallets = [ALICE, BOB, address(0xCA7)];
    mapping(address wallet => uint256) private _held;
    mapping(bytes32 uid => bool) private _spent;
    uint256 private _budget = 10;
    uint256 private _proceeds;
    bool private _isClosed;

    /// @dev The one phase. Its counts are kept by how many resets came before it.
    ClaimCondition private _terms;
    uint256 private _resets;
    mapping(uint256 resets => mapping(address wallet => uint256)) private _claimedBy;

    function setUp() public virtual override {
        super.setUp();
        setPhase(20, 5, 2, false);
    }

    function claim(uint8 who, uint8 receiver, uint8 count, bool underpays) external {
        (address wallet, uint256 quantity) = (_wallets[who % 3], count % 5);
        uint256 price = _terms.pricePerToken;
        uint256 value = quantity * price - (underpays && count % 4 == 0 && quantity * price != 0 ? 1 : 0);
        bool isAllowed =
            value == quantity * price &&
                _claimedBy[_resets][wallet] + quantity <= _terms.quantityLimitPerWallet &&
                _terms.supplyClaimed + quantity <= _terms.maxClaimableSupply;
        address to = _wallets[receiver % 3];
        bytes memory call = _claimFor(to, quantity, NATIVE, price, _unlisted());
        if (!_mints(wallet, value, call, to, quantity, isAllowed)) return;
        _claimedBy[_resets][wallet] += quantity;
        _terms.supplyClaimed += quantity;
    }

    function redeem(uint8 who, uint8 id, uint8 count, uint8 price) external {
        Terms memory terms = Terms(_wallets[who % 3], address(0), count % 5, price % 3, NATIVE, NOW, _uid(id));
        bool isServer = who % 8 != 0;
        bool isAllowed = isServer && !_spent[terms.uid] && terms.quantity <= _budget;
        (bytes memory args, string memory types) = _voucher(isServer ? SERVER_KEY : 1, terms);
        (bool valid, ) = abi.decode(_succeed(ALICE, 0, _encode("verify", types, args)), (bool, address));
        args = _encode("mintWithSignature", types, args);
        VM.assertEq(valid, _mints(ALICE, terms.quantity * terms.price, args, terms.to, terms.quantity, isAllowed));
        if (!valid) return;
        _spent[terms.uid] = true;
        _budget -= terms.quantity;
    }

    function burn(uint8 who) external {
        address wallet = _wallets[who % 3];
        if (_held[wallet] == 0) return;
        _succeed(wallet, 0, _burnOne(wallet));
        --_held[wallet];
        ++burned;
    }

    function grant(uint8 budget) external {
        _budget = budget % 20;
        drop.setSigner(VM.addr(SERVER_KEY), _budget, NOW);
    }

    function setCap(uint8 max) external {
        cap = max % 4 == 0 ? 0 : minted + (max % 12);
        _call("setMaxTotalSupply", "uint256", abi.encode(cap));
    }

    /// @dev Seldom, since nothing mints afterwards.
    function close(uint8 chance) external {
        if (chance % 32 != 13) return;
        drop.close();
        _isClosed = true;
    }

    function targetSelectors() external view returns (Target[] memory targets) {
        bytes4[7] memory actions = [
            this.claim.selector,
            this.redeem.selector,
            this.burn.selector,
            this.grant.selector,
            this.setCap.selector,
            this.close.selector,
            this.setPhase.selector
        ];
        targets = new Target[](1);
        // Mints are listed several times, so that they are chosen more often.
        targets[0] = Target(address(this), new bytes4[](actions.length + 6));
        for (uint256 i = 0; i < actions.length + 6; ++i) {
            targets[0].selectors[i] = actions[i < actions.length ? i : i % 2];
        }
    }

    function targetContracts() external view returns (address[] memory targets) {
        targets = new address[](1);
        targets[0] = address(this);
    }

    function setPhase(uint8 supply, uint8 limit, uint8 price, bool reset) public {
        if (reset) (_resets, _terms.supplyClaimed) = (_resets + 1, 0);
        _terms.maxClaimableSupply = _terms.supplyClaimed + (supply % 24);
        (_terms.quantityLimitPerWallet, _terms.pricePerToken, _terms.currency) = (limit % 9, price % 3, NATIVE);
        _setPhases(_only(_terms), reset);
    }

    function invariantBalancesSupplyBudgetAndProceedsAddUp() public {
        for (uint256 i = 0; i < 3; ++i) VM.assertEq(_balanceOf(_wallets[i]), _held[_wallets[i]]);
        VM.assertEq(abi.decode(_call("totalSupply", "", ""), (uint256)), minted - burned);
        VM.assertEq(abi.decode(_call("mintableSupply", "", ""), (uint256)), _isClosed ? 0 : _left());
        (uint256 budget, , ) = drop.signerOf(VM.addr(SERVER_KEY));
        VM.assertEq(budget, _budget);
        VM.assertEq(SELLER.balance, _proceeds);
        VM.assertEq(address(drop).balance, 0);
    }

    /// @dev How many more the cap and the lazy minted ids allow.
    function _left() internal view virtual returns (uint256);

    function _burnOne(address wallet) internal view virtual returns (bytes memory);

    function _mints(
        address payer,
        uint256 value,
        bytes memory call,
        address to,
        uint256 quantity,
        bool isAllowed
    ) private returns (bool ok) {
        VM.deal(payer, value);
        (ok, ) = _send(payer, value, call);
        VM.assertEq(ok, isAllowed && quantity != 0 && !_isClosed && quantity <= _left());
        if (!ok) return false;
        minted += quantity;
        _held[to] += quantity;
        _proceeds += value;
    }

    function _encode(string memory name, string memory types, bytes memory args) private pure returns (bytes memory) {
        return bytes.concat(bytes4(keccak256(abi.encodePacked(name, types))), args);
    }

    /// @dev Few ids, on both sides of a word's end, so that they collide.
    function _uid(uint8 id) private pure returns (bytes32) {
        return bytes32(248 + uint256(id % 16));
    }
}

contract DropInvariantsTest is DropInvariants, OnDrop {
    function setUp() public override(DropInvariants, DropTest) {
        super.setUp();
    }

    /// @dev A burn makes no room: the cap is on all that was ever minted.
    function _left() internal view override returns (uint256) {
        return (cap == 0 || cap > 100 ? 100 : cap) - minted;
    }

    function _burnOne(address wallet) internal view override returns (bytes memory) {
        uint256 id = minted - 1;
        while (!_owns(wallet, id)) --id;
        return abi.encodeCall(Drop.burn, (id));
    }

    function _owns(address wallet, uint256 id) private view returns (bool) {
        try Drop(address(drop)).ownerOf(id) returns (address holder) {
            return holder == wallet;
        } catch {
            return false;
        }
    }
}

contract EditionInvariantsTest is DropInvariants, OnEdition {
    function setUp() public override(DropInvariants, DropTest) {
        super.setUp();
    }

    /// @dev A burn makes room: the cap is on the copies that exist at once.
    function _left() internal view override returns (uint256) {
        return (cap == 0 ? MAX : cap) - (minted - burned);
    }

    function _burnOne(address wallet) internal pure override returns (bytes memory) {
        (uint256[] memory ids, uint256[] memory values) = (new uint256[](1), new uint256[](1));
        (ids[0], values[0]) = (ID, 1);
        return abi.encodeCall(Edition.burnBatch, (wallet, ids, values));
    }
}
